import { extname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InvalidArgumentError, type Command } from 'commander';
import { finish } from '../../../core/generators';
import { InputError } from '../../../core/input-error';
import { centredPlacement } from '../../../core/inspection/calibration';
import { reportCsv } from '../../../core/inspection/report/csv';
import { reportHtml } from '../../../core/inspection/report/html';
import { HopPlanner } from '../../../core/inspection/route/hop-planner';
import { planRoute } from '../../../core/inspection/route/plan-route';
import { playDryRun } from '../../../core/inspection/run/dry-run';
import { newHeader } from '../../../core/inspection/run/new-header';
import type { InspectionRecord } from '../../../core/inspection/run/record';
import { Workplace } from '../../../core/inspection/run/workplace';
import { DEFAULT_SETTINGS, setupOf, type Inspection } from '../../../core/inspection/setup';
import { drivenTask } from '../../../core/job/driven-task';
import { jobFor, type Job } from '../../../core/job/job';
import { MILLIMETRE } from '../../../core/math/units';
import { writeAtomically } from '../../host/files/atomic-write';
import { fileErrorReason, systemFiles } from '../../host/files/file-system';
import { JournalFile } from '../../host/inspection/journal-file';
import { EXIT_REFUSED, print, tell } from '../output';
import { addArmOptions, ARM_HELP, resolveArm, type ArmFlags } from '../read-arm';
import { readSheet, readTubeList, SHEET_HELP } from '../read-sheet';
import { addTableOptions } from '../table-file';
import { TraceFile } from '../trace-file';

interface InspectOptions extends ArmFlags {
  arm: string;
  sheet: string;
  list?: string;
  journal: string;
  trace?: string;
  report?: string;
  clearance: number;
}

export function addInspectCommand(program: Command): void {
  addTableOptions(addArmOptions(program.command('inspect')), ['repeats'])
    .description(
      'dry-run an inspection in virtual time, the sheet centred on the base; run again, it resumes',
    )
    .requiredOption('--arm <ARM>', ARM_HELP)
    .requiredOption('--sheet <SHEET>', SHEET_HELP)
    .option('--list <FILE>', 'a table of the tubes to visit, if not all')
    .requiredOption('--journal <DIR>', 'the folder for its journal')
    .option('--trace <FILE>', 'write a line per tick of this run')
    .option('--report <FILE>', 'write the report: CSV if the name ends so, or else HTML')
    .option(
      '--clearance <METRES>',
      'from each plug’s centre',
      parseClearance,
      DEFAULT_SETTINGS.clearance,
    )
    .action(inspect);
}

function parseClearance(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) <= 500 * MILLIMETRE) return Number(text);
  throw new InvalidArgumentError('Give metres from 0 to 0.5, such as 0.02.');
}

async function inspect(options: InspectOptions): Promise<void> {
  const bare = jobFor(await resolveArm(options.arm, options, { hasOtherTable: true }));
  const task = drivenTask(bare);
  const inspection: Inspection = {
    ...(await readSheet(options.sheet, options)),
    calibration: { placement: centredPlacement(task, task.arm.home), picks: [] },
    settings: { ...DEFAULT_SETTINGS, clearance: options.clearance },
  };
  const job = { ...bare, inspection };
  const place = Workplace.calibrated(job, []);
  const ids = await readTubeList(options.list, place.sheet, options);
  const journal = await openJournal(options.journal, job, inspection, place, ids);
  journal.onEntry = (entry) => {
    if (entry.type === 'visit')
      print({ tube: entry.tube, x: entry.measured.x, y: entry.measured.y });
    if (entry.type === 'skip') print({ tube: entry.tube, skipped: entry.reason });
  };

  const trace = options.trace === undefined ? null : new TraceFile(options.trace);
  const start = startingJoints(place, journal.record);
  const failure = await playDryRun(job, journal, start, trace && ((line) => trace.add(line)));
  trace?.close();
  if (failure !== null) {
    tell(failure);
    process.exitCode = EXIT_REFUSED;
  }
  if (options.report !== undefined) await writeReport(options.report, journal.record);
  const { visited, skipped, pending } = journal.record.counts;
  tell(`Dry run: ${visited} tubes visited, ${skipped} skipped, ${pending} left.`);
}

async function openJournal(
  folder: string,
  job: Job,
  inspection: Inspection,
  place: Workplace,
  ids: string[],
): Promise<JournalFile> {
  const found = await JournalFile.open(systemFiles, folder);
  if (found) {
    const { header, setup, closed } = found.record;
    const asStored = (value: unknown): unknown => JSON.parse(JSON.stringify(value));
    const isSame = isDeepStrictEqual(
      [header.dryRun, header.arm.id, header.sheet, setup, closed],
      asStored([true, job.arm.id, inspection.sheet, setupOf(inspection), false]),
    );
    if (isSame && isDeepStrictEqual(new Set(header.worklist.order), new Set(ids))) return found;
    throw new InputError(
      `${folder} has the journal of another run: another arm, sheet, list or clearance. Give those again, or another folder.`,
    );
  }

  const { task, site, sheet } = place;
  const { order, seconds } = finish(planRoute(task, site, [...task.arm.home], ids)).worklist;
  // Every tube gets its turn, so that each that cannot be done is journalled and printed with why.
  const planned = new Set(order);
  const worklist = {
    order: [...order, ...ids.filter((id) => !planned.has(id))],
    unreachable: [],
    seconds,
  };
  const run = {
    title: `Dry run of ${sheet.name}`,
    operator: 'command line',
    dryRun: true,
    worklist,
  };
  const connected = { connection: 'Ideal arm in virtual time', simulated: true };
  return JournalFile.create(
    systemFiles,
    folder,
    newHeader(job, run, connected, new Date().toISOString()),
  );
}

/** An ideal arm can start anywhere: in front of the tube that it was last at, or else of the first. */
function startingJoints({ task, site }: Workplace, record: InspectionRecord): number[] {
  const home = [...task.arm.home];
  const tube =
    record.entries.filter((entry) => entry.type === 'visit').at(-1)?.tube ?? record.nextTube;
  const hop = new HopPlanner(task, site).plan({ from: home, tube, depth: null });
  return 'joints' in hop ? hop.joints : home;
}

async function writeReport(path: string, record: InspectionRecord): Promise<void> {
  const text = extname(path).toLowerCase() === '.csv' ? reportCsv(record) : reportHtml(record);
  try {
    await writeAtomically(systemFiles, path, Buffer.from(text), 'anything');
  } catch (error) {
    throw new InputError(
      `Could not write ${path}: ${fileErrorReason(error)}. Give another path, and run again.`,
    );
  }
}
