import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ResultCode, Settings } from '../../../core/inspection/setup';
import { Button } from '../../parts/button';
import { Segmented } from '../../parts/segmented';
import { SettingsDialog } from './settings-dialogs';

const MOST_CODES = 40;
const BLANK: ResultCode = { code: '', name: '', meaning: 'exception', hasDepth: false };

const MEANINGS = [
  { value: 'sound', label: 'Sound' },
  { value: 'exception', label: 'Exception' },
  { value: 'plugged', label: 'Plugged' },
  { value: 'retest', label: 'Retest' },
] as const;

export function CodesDialog({ settings }: { settings: Settings }): ReactNode {
  const [codes, setCodes] = useState(settings.codes);
  const isComplete = codes.every(({ code, name }) => code.trim() !== '' && name.trim() !== '');
  const change = (index: number, part: Partial<ResultCode>): void =>
    setCodes(codes.map((code, i) => (i === index ? { ...code, ...part } : code)));

  return (
    <SettingsDialog
      title="Result codes"
      className="preview-dialog"
      settings={isComplete ? { codes } : 'Give each result a code and a name.'}
    >
      <ul className="code-list">
        <li className="caption" aria-hidden>
          <span>Code</span>
          <span>Name</span>
          <span>What it means for the tube</span>
        </li>
        {codes.map(({ code, name, meaning, hasDepth }, i) => (
          <li key={i}>
            <input
              className="field"
              aria-label={`Code ${i + 1}`}
              placeholder="Code"
              maxLength={12}
              value={code}
              onChange={({ target }) => change(i, { code: target.value })}
            />
            <input
              className="field"
              aria-label={`Name ${i + 1}`}
              placeholder="Name"
              maxLength={60}
              value={name}
              onChange={({ target }) => change(i, { name: target.value })}
            />
            <Segmented
              label={`Meaning ${i + 1}`}
              options={MEANINGS}
              value={meaning}
              onChange={(chosen) => change(i, { meaning: chosen })}
            />
            <Button aria-pressed={hasDepth} onClick={() => change(i, { hasDepth: !hasDepth })}>
              {hasDepth ? 'With depth' : 'No depth'}
            </Button>
            <Button
              look="quiet"
              icon={Trash2}
              aria-label={`Remove ${name}`}
              unavailable={codes.length > 1 ? null : 'A job needs at least one result code.'}
              onClick={() => setCodes(codes.filter((_, k) => k !== i))}
            />
          </li>
        ))}
      </ul>
      <div className="row">
        <Button
          icon={Plus}
          unavailable={codes.length < MOST_CODES ? null : `A job has at most ${MOST_CODES} codes.`}
          onClick={() => setCodes([...codes, BLANK])}
        >
          Add a code
        </Button>
        <p className="muted">
          Every result but a sound one is listed in the report. The probe keeps clear of a tube that
          is found plugged.
        </p>
      </div>
    </SettingsDialog>
  );
}
