import { InputError } from '../../input-error';
import type { InspectionCommand } from './commands';
import type { NewEntry, TubeFinding } from './journal';
import type { InspectionRecord } from './record';

type TubeCommand = Extract<InspectionCommand, { kind: 'result' | 'skip' | 'retest' | 'accept' }>;

/** The entry for what an operator says about tubes. Throws an InputError if it cannot be so. */
export function entryFor(record: InspectionRecord, command: TubeCommand): NewEntry {
  switch (command.kind) {
    case 'result':
      return resultEntry(record, command.tube, command.finding, 'operator');
    case 'skip': {
      const { tube, reason } = command;
      if (record.tubes.get(tube)?.state !== 'pending' && record.acquiring !== tube) {
        throw new InputError(`Tube ${tube} is not waiting to be done, so it cannot be skipped.`);
      }
      return { type: 'skip', tube, reason };
    }
    case 'retest':
      for (const tube of command.tubes) record.sheet.tube(tube);
      return { type: 'retest', tubes: [...new Set(command.tubes)], reason: command.reason };
    case 'accept':
      for (const tube of command.tubes) requireAcceptable(record, tube);
      return { type: 'accept', tubes: command.tubes };
  }
}

export function resultEntry(
  record: InspectionRecord,
  tube: string,
  finding: TubeFinding,
  source: 'operator' | 'instrument',
): NewEntry {
  if (record.header.dryRun) {
    throw new InputError('A dry run records visits only. Start a real run to enter results.');
  }
  if (!record.tubes.get(tube)?.visit) {
    throw new InputError(
      `Tube ${tube} has no visit that counts, so it can have no result. Retest it.`,
    );
  }
  const { codes } = record.setup.settings;
  const code = codes.find((one) => one.code === finding.code);
  if (!code) {
    const known = codes.map((one) => one.code).join(', ');
    throw new InputError(`"${finding.code}" is no result code of this job. Use one of: ${known}.`);
  }
  if (code.hasDepth && finding.depth === undefined) {
    throw new InputError(`${code.name} needs a depth. Give one, in percent of the wall.`);
  }
  return { type: 'result', tube, finding, source };
}

function requireAcceptable(record: InspectionRecord, tube: string): void {
  const { state, result } = record.tubes.get(tube) ?? {};
  if (!result) throw new InputError(`Tube ${tube} has no result to accept. Enter one first.`);
  if (state === 'visited') {
    throw new InputError(`Tube ${tube} is not verified yet. Check the position first.`);
  }
  if (record.codeOf(result.finding.code)?.meaning === 'retest') {
    throw new InputError(
      `Tube ${tube} is marked for a retest. Test it again, or correct its result.`,
    );
  }
}
