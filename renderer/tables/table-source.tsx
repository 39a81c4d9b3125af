import { FolderOpen } from 'lucide-react';
import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { isTextField } from '../hold/page-events';
import { Button } from '../parts/button';
import { Caution } from '../parts/caution';
import { useDialog } from '../parts/dialog';
import { FileButton } from '../parts/file-button';
import { Problem } from '../parts/problem';
import type { Report } from '../worker/protocol';
import type { Imported, TableRequest, TableSource } from './imports';
import './tables.css';

function sourceIn(data: DataTransfer | null): TableSource | null {
  // A spreadsheet copies a picture of its cells along with their text.
  const text = data?.types.includes('text/uri-list') ? '' : data?.getData('text/plain');
  if (text?.trim()) return { name: 'Pasted table', content: text };
  const file = data?.files.item(0);
  return file ? { name: file.name, content: file } : null;
}

/** Takes a table that is dropped or pasted anywhere. A page leaves that to any dialog over it. */
export function useTableDrops(owner: 'page' | 'dialog', take: (source: TableSource) => void): void {
  const receive = useEffectEvent((event: Event, data: DataTransfer | null) => {
    // In a dialog, several rows are a table even if they are pasted into one field.
    const hasRows = owner === 'dialog' && /[\r\n]/.test(data?.getData('text/plain').trim() ?? '');
    if (event.type === 'paste' && isTextField(event.target) && !hasRows) return;
    event.preventDefault();
    const source = sourceIn(data);
    if (source && (owner === 'dialog' || useDialog.getState().dialog === null)) take(source);
  });
  useEffect(() => {
    const listeners = new AbortController();
    const { signal } = listeners;
    window.addEventListener('dragover', (event) => event.preventDefault(), { signal });
    window.addEventListener('drop', (event) => receive(event, event.dataTransfer), { signal });
    window.addEventListener('paste', (event) => receive(event, event.clipboardData), { signal });
    return () => listeners.abort();
  }, []);
}

export function requestFor(given: TableSource | File | null): TableRequest | null {
  const source = given instanceof File ? { name: given.name, content: given } : given;
  return source && { source, answers: {} };
}

export function resultOf<Result>(report: Report<Imported<Result>> | null): Result | null {
  return report?.status === 'done' && 'result' in report.result ? report.result.result : null;
}

interface TablePickerProps {
  request: TableRequest | null;
  onRequest: (request: TableRequest | null) => void;
  report: Report<Imported<{ warnings: string[] }>> | null;
  /** What the table must hold. */
  children: string;
}

/** Gets a table from the operator, with the answers to whatever it leaves unclear. */
export function TablePicker({ request, onRequest, report, children }: TablePickerProps): ReactNode {
  useTableDrops('dialog', (source) => onRequest(requestFor(source)));
  const unclear = report?.status === 'done' && 'question' in report.result ? report.result : null;
  const answered = Object.values(request?.answers ?? {});
  return (
    <>
      <div className="drop-zone">
        <FileButton
          icon={FolderOpen}
          label="Table file"
          accept=".csv,.tsv,.txt,.xlsx"
          onFiles={([{ file }]) => onRequest(requestFor(file))}
        >
          Choose a file…
        </FileButton>
        <span className="muted user-text">
          {request?.source.name ?? 'or drop one, or paste cells'}
        </span>
      </div>
      {!request && <p className="muted">{children}</p>}
      {report?.status === 'working' && <progress aria-label="Reading the table" />}
      {report?.status === 'failed' && <Problem message={report.message} />}
      {request && unclear && (
        <>
          <Caution>{unclear.message}</Caution>
          <div className="row answers">
            {unclear.question.choices.map(({ value, label }) => {
              const answers = { ...request.answers, [unclear.question.key]: value };
              return (
                <Button key={value} onClick={() => onRequest({ ...request, answers })}>
                  {label}
                </Button>
              );
            })}
          </div>
        </>
      )}
      {request && answered.length > 0 && (
        <div className="row">
          <span className="muted user-text grow">Your answers: {answered.join(', ')}</span>
          <Button look="quiet" onClick={() => onRequest(requestFor(request.source))}>
            Answer again
          </Button>
        </div>
      )}
      {resultOf(report)?.warnings.map((warning) => (
        <Caution key={warning}>{warning}</Caution>
      ))}
    </>
  );
}
