import type { JournalEntry, TubeFinding } from '../../core/inspection/run/journal';
import type { InspectionRecord } from '../../core/inspection/run/record';
import type { Settings } from '../../core/inspection/setup';
import { MILLIMETRE } from '../../core/math/units';
import { localTime } from '../log/wording';
import { formatEditable, type Unit } from '../parts/numbers';
import { lastEntry } from './last-entry';

export const LENGTH: Unit = { symbol: 'mm', size: MILLIMETRE };

export function formatCount(count: number): string {
  return count.toLocaleString('en');
}

export function countTubes(count: number): string {
  return `${formatCount(count)} ${count === 1 ? 'tube' : 'tubes'}`;
}

/** For a length that was typed or designed: no trailing zeros. */
export function millimetres(metres: number): string {
  return `${formatEditable(metres / MILLIMETRE)} mm`;
}

/** An estimate, with no more digits than it deserves. */
export function roughDuration(seconds: number): string {
  if (seconds < 90) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** As the Log writes it. */
export function dateAndTime(at: string): string {
  const { date, time } = localTime(Date.parse(at) / 1000);
  return `${date} ${time}`;
}

/** What ends an acquisition. */
export function acquisitionWords(acquisition: Settings['acquisition']): string {
  switch (acquisition.kind) {
    case 'operator':
      return 'your entry';
    case 'dwell':
      return `a dwell of ${formatEditable(acquisition.seconds)} s`;
    case 'input':
      return `input ${acquisition.input} going off, then on`;
    case 'instrument':
      return `the instrument at ${acquisition.address}`;
  }
}

export function findingWords(record: InspectionRecord, { code, depth, note }: TubeFinding): string {
  const name = record.codeOf(code)?.name ?? code;
  return `${name}${depth === undefined ? '' : `, ${depth}% of the wall`}${note ? `: ${note}` : ''}`;
}

/** An entry as a line of one tube's history. `earlier` are the lines before it. */
export function historyWords(
  record: InspectionRecord,
  entry: JournalEntry,
  earlier: JournalEntry[],
): string {
  switch (entry.type) {
    case 'visit': {
      const { commanded, measured } = entry;
      const miss = Math.hypot(measured.x - commanded.x, measured.y - commanded.y);
      return `Visited, measured ${(miss / MILLIMETRE).toFixed(3)} mm from where it was sent`;
    }
    case 'acquired':
      return 'Acquired';
    case 'result': {
      const last = lastEntry(earlier, 'visit', 'result');
      const by = entry.source === 'instrument' ? ' from the instrument' : '';
      const verb = last?.type === 'result' ? 'Corrected to' : `Result${by}:`;
      return `${verb} ${findingWords(record, entry.finding)}`;
    }
    case 'skip':
      return `Skipped: ${entry.reason}`;
    case 'retest':
      return entry.reason ? `Sent for a retest: ${entry.reason}` : 'Sent for a retest';
    case 'check':
      return entry.passed
        ? `Verified by a position check at ${entry.landmark}`
        : `Reopened by a failed position check at ${entry.landmark}`;
    case 'accept':
      return 'Accepted';
    default:
      return 'Reopened, as the sheet was calibrated anew';
  }
}
