import { formatCsv, type Cell } from '../../export/csv';
import { inMillimetres } from '../../math/units';
import type { SheetPosition } from '../placement';
import type { JournalEntry } from '../run/journal';
import type { InspectionRecord } from '../run/record';
import { positionError, summarise, type TubeSummary } from './summary';
import { codeAndDepth, runLabel } from './wording';

type Column = [header: string, cell: (tube: TubeSummary) => Cell | undefined];

const COLUMNS: Column[] = [
  ['Tube', ({ tube }) => tube.id],
  ['Row', ({ tube }) => tube.row],
  ['Column', ({ tube }) => tube.column],
  ['Ring', ({ tube }) => tube.ring],
  ['X (mm)', ({ tube }) => inMillimetres(tube.x)],
  ['Y (mm)', ({ tube }) => inMillimetres(tube.y)],
  ['State', ({ state }) => state],
  ['Reason', ({ reason }) => reason],
  ['Plug', ({ plug }) => plug],
  ['Code', ({ code }) => code?.code],
  ['Result', ({ code }) => code?.name],
  ['Meaning', ({ code }) => code?.meaning],
  ['Depth (% of wall)', ({ result }) => result?.finding.depth],
  ['Note', ({ result }) => result?.finding.note],
  ['Source', ({ result }) => result?.source],
  ...stampColumns('Recorded', ({ result }) => result),
  ...stampColumns('Visited', ({ visit }) => visit),
  ...stampColumns('Verified', (tube) => lastEntry(tube, 'check', ['verified', 'accepted'])),
  ...stampColumns('Accepted', (tube) => lastEntry(tube, 'accept', ['accepted'])),
  ...positionColumns('Commanded', ({ visit }) => visit?.commanded),
  ...positionColumns('Measured', ({ visit }) => visit?.measured),
  ['Position error (mm)', ({ visit }) => visit && inMillimetres(positionError(visit))],
  [
    'Earlier results',
    ({ replaced }) => replaced.map(({ old }) => codeAndDepth(old.finding)).join(', ') || null,
  ],
];

/** A row for every tube of the sheet, chosen or not, so that none can be overlooked. */
export function reportCsv(record: InspectionRecord): string {
  const run = runLabel(record.header) ?? 'Inspection';
  const rows = summarise(record).tubes.map((tube) => [
    run,
    ...COLUMNS.map(([, cell]) => cell(tube) ?? null),
  ]);
  return formatCsv([['Run', ...COLUMNS.map(([header]) => header)], ...rows]);
}

function lastEntry(
  { state, history }: TubeSummary,
  type: JournalEntry['type'],
  inStates: TubeSummary['state'][],
): JournalEntry | undefined {
  if (!inStates.includes(state)) return undefined;
  return history.filter((entry) => entry.type === type).at(-1);
}

function stampColumns(
  deed: string,
  entryOf: (tube: TubeSummary) => JournalEntry | null | undefined,
): Column[] {
  return [
    [`${deed} by`, (tube) => entryOf(tube)?.operator],
    [`${deed} at`, (tube) => entryOf(tube)?.at],
  ];
}

function positionColumns(
  kind: string,
  positionOf: (tube: TubeSummary) => SheetPosition | undefined,
): Column[] {
  const axes = { X: 'x', Y: 'y', depth: 'depth' } as const;
  return Object.entries(axes).map(([name, axis]) => [
    `${kind} ${name} (mm)`,
    (tube) => {
      const position = positionOf(tube);
      return position && inMillimetres(position[axis]);
    },
  ]);
}
