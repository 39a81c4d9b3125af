// How the run was set up, and all that changed in it apart from the tubes.
import { inMillimetres } from '../../math/units';
import type { JournalEntry } from '../run/journal';
import type { Settings, Setup } from '../setup';
import type { Content, Markup } from './markup';
import { section, stacked, stamp, table, tubeList, words } from './parts';
import type { Summary } from './summary';
import { counted } from './wording';

export function eventsSection({ record, sorted }: Summary): Markup {
  const { header } = record;
  let { setup } = header;
  const start = stacked('Started.', words(settingPhrases(setup.settings).join('; ')));
  const rows: Content[][] = [[stamp(header), start]];
  for (const entry of record.entries) {
    const event = describe(entry, setup, sorted);
    if (event) rows.push([stamp(entry), event]);
    if (entry.type === 'setup') setup = entry.setup;
  }
  return section(
    'Settings, acceptances and interruptions',
    table([['When'], ['What', 'wide']], rows),
  );
}

function describe(entry: JournalEntry, before: Setup, sorted: Summary['sorted']): Content {
  switch (entry.type) {
    case 'setup':
      return stacked('Setup changed.', ...changes(before, entry.setup, sorted));
    case 'accept':
      return [`Accepted ${counted(entry.tubes.length, 'tube')}: `, tubeList(sorted(entry.tubes))];
    case 'resume':
      return 'Resumed, with a position check due.';
    case 'close':
      return 'Closed.';
    default:
      return null;
  }
}

function changes(before: Setup, after: Setup, sorted: Summary['sorted']): Content[] {
  const [marked, unmarked] = [added(before.plugs, after.plugs), added(after.plugs, before.plugs)];
  const settings = added(settingPhrases(before.settings), settingPhrases(after.settings));
  const differs = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);
  const codes = after.settings.codes.map(
    ({ code, name, meaning }) => `${code} ${name} (${meaning})`,
  );
  return [
    differs(before.calibration, after.calibration) && 'Calibrated anew.',
    marked.length > 0 && ['Plugs marked: ', tubeList(sorted(marked))],
    unmarked.length > 0 && ['Plugs no longer marked: ', tubeList(sorted(unmarked))],
    words(settings.join('; ')),
    differs(before.settings.codes, after.settings.codes) && ['Codes: ', words(codes.join('; '))],
  ];
}

function added(before: string[], after: string[]): string[] {
  const known = new Set(before);
  return after.filter((item) => !known.has(item));
}

function settingPhrases(settings: Settings): string[] {
  return [
    `Speed ${inMillimetres(settings.speed)} mm/s`,
    `Tolerance ${inMillimetres(settings.tolerance)} mm`,
    `Clearance from plugs ${inMillimetres(settings.clearance)} mm`,
    `Standoff ${inMillimetres(settings.standoff)} mm`,
    `Probe depth ${inMillimetres(settings.depth)} mm`,
    `Landmark ${settings.landmark ?? 'chosen by Jogline'}`,
    `Check every ${counted(settings.checkEvery, 'tube')}`,
    `Acquisition ended by ${acquisitionEnd(settings.acquisition)}`,
  ];
}

function acquisitionEnd(acquisition: Settings['acquisition']): string {
  switch (acquisition.kind) {
    case 'operator':
      return 'the operator';
    case 'dwell':
      return `a dwell of ${acquisition.seconds} s`;
    case 'input':
      return `input ${acquisition.input}`;
    case 'instrument':
      return `the instrument at ${acquisition.address}`;
  }
}
