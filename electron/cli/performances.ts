import { createInterface } from 'node:readline';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { ArmDescription } from '../../core/arm/description';
import type { Keep } from '../../core/job/arm-geometry';
import { jobArmDescription, jobTool, parseJob, type Job } from '../../core/job/job';
import { whyNoRealArm, whyNoRealScenario, withRaisedRates } from '../../core/job/own-arm';
import { runConditions } from '../../core/pendant/feedback';
import { Checker, type Checked } from '../../core/program/check/checker';
import { ProgramPlayer } from '../../core/program/player';
import { ScenarioPlayer } from '../../core/scenario/player';
import type { Player } from '../../core/scenario/trace';
import { systemClock } from '../../drivers/clock';
import type { Driver } from '../../drivers/driver';
import { systemFiles } from '../host/files/file-system';
import { readJsonFile, withPlace } from '../host/files/json-file';
import { checkedGeometry, onThisArm } from './calibration';
import { verdict } from './commands/check';
import { readScenario } from './input';
import { tell } from './output';
import type { ArmFlags } from './read-arm';
import { limitsFor } from './target';

/** A scenario or a job, as something to play on an arm. */
interface Performance {
  description: ArmDescription;
  /** What must be done before it may move a real arm, or null. */
  whyNoRealArm: string | null;
  /** Rejects if it does not fit the arm. Otherwise gives what to call once the arm is enabled. */
  prepare(driver: Driver): Promise<() => Player>;
}

/** `pace` is the share of a program's speeds. */
export async function readPerformance(
  path: string,
  pace: number,
  { keep, ...flags }: ArmFlags & { keep?: Keep },
): Promise<Performance> {
  const { value: job } = await readJsonFile(systemFiles, path, (data) =>
    data instanceof Object && 'format' in data ? parseJob(data) : null,
  );
  if (job) return jobPerformance(path, job, pace, keep);

  const { scenario, description } = await readScenario(path, flags);
  return {
    description: withRaisedRates(description, scenario.limits),
    whyNoRealArm: whyNoRealScenario(description, scenario.limits),
    async prepare(driver) {
      const { tracking } = driver.info;
      const limits = withPlace(path, () => limitsFor(driver, description, scenario.limits));
      const fitted = { ...scenario, limits };
      const { chain, flange } = checkedGeometry(driver) ?? description;
      const arm = { ...description, chain, flange };
      const newPlayer = (): Player =>
        new ScenarioPlayer(fitted, arm, tracking, systemClock.now(), driver.read(), {
          pace,
        });
      withPlace(path, newPlayer);
      return newPlayer;
    },
  };
}

function jobPerformance(path: string, given: Job, pace: number, keep?: Keep): Performance {
  const description = jobArmDescription(given);
  return {
    description: withRaisedRates(description, given.arm.limits),
    whyNoRealArm: whyNoRealArm(given),
    async prepare(driver) {
      const limits = limitsFor(driver, description, given.arm.limits);
      const job = onThisArm({ ...given, arm: { ...given.arm, limits } }, driver, keep);
      driver.setTool?.(jobTool(job));
      const { report, plan } = await checkFor(driver, job);
      if (!report.passed) throw new Error(`${path}: ${verdict(report)}`);
      return () => {
        const { tracking } = driver.info;
        const player = new ProgramPlayer(job, plan, tracking, systemClock.now(), driver.read(), {
          pace,
          setOutput: ({ index, on }) => driver.setOutput?.(index, on),
          ask(message, answer) {
            tell(`${message} Type "go" and Enter to go on.`.trim());
            void operatorAnswers().then((answered) => (answered ? answer() : player.stop()));
          },
        });
        return player;
      };
    },
  };
}

/** The driver goes on hearing from the arm meanwhile. */
async function checkFor(driver: Driver, job: Job): Promise<Checked> {
  const work = new Checker().check(job, runConditions(driver.info.tracking, driver.read()));
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
    await letOthersRun();
  }
}

let answers: AsyncIterator<string> | null = null;

/** False if the input has ended, so that nobody can answer. */
async function operatorAnswers(): Promise<boolean> {
  answers ??= createInterface({ input: process.stdin, terminal: false })[Symbol.asyncIterator]();
  // Only the control loop may keep the process alive. A file has no `unref`, and needs none.
  (process.stdin as Partial<NodeJS.ReadStream>).unref?.();
  for (;;) {
    const line = await answers.next();
    // A bare Enter may have been pressed long before the question.
    if (line.done || line.value.trim().toLowerCase() === 'go') return !line.done;
  }
}
