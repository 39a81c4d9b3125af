import { useState, type ReactNode } from 'react';
import type { InspectionRecord } from '../../../core/inspection/run/record';
import type { ResultCode } from '../../../core/inspection/setup';
import { useHost } from '../../host/store';
import { Button } from '../../parts/button';
import { Problem } from '../../parts/problem';
import { useRequest } from '../../parts/use-request';
import { armEntersTubes, runCommand, whyNoEntries } from '../commands';
import { RangeField, TextField } from '../parts';
import './result-entry.css';

const PERCENT = { symbol: '%', size: 1 };

function focusField(form: HTMLFormElement | null): void {
  form?.querySelector('input')?.focus();
}

interface ResultEntryProps {
  tube: string;
  record: InspectionRecord;
  onDone?: () => void;
}

/** It opens no dialog, as that would pause an automatic run. Give it the tube as its key. */
export function ResultEntry({ tube, record, onDone }: ResultEntryProps): ReactNode {
  const { submit, busy, error } = useRequest();
  const [note, setNote] = useState('');
  const [deep, setDeep] = useState<ResultCode | null>(null);
  const [depth, setDepth] = useState<number | null>(null);
  const whyNot = useHost(whyNoEntries) ?? (busy ? 'The result is being recorded.' : null);
  const confirmsOut = !useHost(armEntersTubes) && record.acquiring === tube;
  const out = confirmsOut ? ' · probe is out' : '';

  const enter = ({ code, hasDepth }: ResultCode): void => {
    const finding = {
      code,
      ...(hasDepth && depth !== null && { depth }),
      ...(note.trim() !== '' && { note: note.trim() }),
    };
    submit(runCommand({ kind: 'result', tube, finding }), onDone);
  };

  return (
    <div className="result-entry">
      {deep ? (
        <form
          ref={focusField}
          className="stack"
          onSubmit={(event) => {
            event.preventDefault();
            enter(deep);
          }}
        >
          <RangeField
            label={`${deep.name}: depth into the wall`}
            unit={PERCENT}
            range={[0, 100]}
            value={depth}
            onChange={setDepth}
          />
          <div className="row">
            <Button className="big" onClick={() => setDeep(null)}>
              Back
            </Button>
            <Button
              type="submit"
              look="primary"
              className="big grow"
              unavailable={whyNot ?? (depth === null ? 'Type the depth first.' : null)}
            >
              Record{out}
            </Button>
          </div>
        </form>
      ) : (
        <div className="result-buttons">
          {record.setup.settings.codes.map((code) => (
            <Button
              key={code.code}
              data-meaning={code.meaning}
              unavailable={whyNot}
              // The second half of a double tap was meant for whatever stood here before.
              onClick={({ detail }) => detail <= 1 && (code.hasDepth ? setDeep(code) : enter(code))}
            >
              <span className="clipped">{code.name}</span>
              <span className="caption clipped">
                {code.code}
                {code.hasDepth ? ' · with depth…' : out}
              </span>
            </Button>
          ))}
        </div>
      )}
      <Problem message={error} />
      <TextField
        label="Note, typed before the result"
        value={note}
        onChange={setNote}
        maxLength={2000}
      />
    </div>
  );
}
