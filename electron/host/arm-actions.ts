import { isDeepStrictEqual } from 'node:util';
import { errorMessage, InputError } from '../../core/input-error';
import { hasTaughtPlaces } from '../../core/job/arm-geometry';
import { jobTool, type Job } from '../../core/job/job';
import type { ControllerView, Remedy } from '../../core/pendant/arm-controller';
import { every, type Cancel, type Clock } from '../../drivers/clock';
import { CHOOSE_FIRST, missingGeometry } from './arm-actions-geometry';
import type { Audience, Workcell } from './workcell';

/** How often the arm's controller is looked at, in seconds. */
const PERIOD = 0.2;

const toPercent = (fraction: number): number => Math.round(100 * fraction) / 100;

/**
 * Keeps the job and an arm that has a controller of its own in step: the job gets the arm's
 * calibration, and the arm gets the job's tool. None of it moves the arm or clears a fault unasked.
 */
export class ArmActions {
  readonly stop: Cancel;

  private told: ControllerView | undefined;
  private taking: Promise<void> | null = null;
  private recovering = false;
  /** Whether a remedy has been on offer during the pendant's present fault. */
  private neededRemedy = false;

  constructor(
    clock: Clock,
    private readonly cell: Workcell,
    private readonly audience: Audience,
  ) {
    this.stop = every(clock, PERIOD, () => {
      void this.takeCalibration();
      this.sendTool();
      if (!isDeepStrictEqual(this.look(), this.told)) audience.refresh();
    });
  }

  private get job(): Job {
    return this.cell.file.history.job;
  }

  /** For whenever the job or the arm may have changed. Gives what the screens are to show. */
  follow(): ControllerView | undefined {
    this.told = this.look();
    // A job that was made with another calibration has been opened on an enabled arm.
    if (this.told?.mustChoose) this.cell.link.disable();
    this.sendTool();
    return this.told;
  }

  /** A job in which nothing is taught has nothing to lose, and takes the calibration unasked. */
  takeCalibration(): Promise<void> {
    this.taking ??= this.takeIfUntaught().finally(() => (this.taking = null));
    return this.taking;
  }

  enable(): Promise<void> {
    if (this.look()?.mustChoose) throw new InputError(CHOOSE_FIRST);
    return this.cell.enable();
  }

  async recover(remedy: Remedy): Promise<void> {
    const { driver } = this.cell.link;
    if (!driver.recover) throw new InputError('This arm’s faults are cleared by pressing Enable.');
    if (this.recovering) throw new InputError('The robot is still busy with the last step.');
    this.recovering = true;
    try {
      await driver.recover(remedy);
    } finally {
      this.recovering = false;
    }
  }

  private async takeIfUntaught(): Promise<void> {
    const { driver, pendant } = this.cell.link;
    if (hasTaughtPlaces(this.job) || pendant.moving) return;
    const description = missingGeometry(driver, this.job);
    if (!description) return;
    try {
      await this.cell.edit({ kind: 'set-geometry', description, keep: 'pose' });
    } catch (error) {
      this.audience.notify(errorMessage(error));
    }
    this.audience.refresh();
  }

  /** A payload that changed in mid-motion would be felt as a collision. */
  private sendTool(): void {
    const { driver, pendant } = this.cell.link;
    if (!pendant.moving) driver.setTool?.(jobTool(this.job));
  }

  private look(): ControllerView | undefined {
    const { driver, pendant } = this.cell.link;
    const status = driver.controller?.();
    if (!status) return undefined;
    const obstacle = driver.read().fault?.message ?? null;
    this.neededRemedy = pendant.status === 'fault' && (this.neededRemedy || status.remedy !== null);
    return {
      ...status,
      speedSlider: toPercent(status.speedSlider),
      safetyScale: toPercent(status.safetyScale),
      obstacle,
      recovered: this.neededRemedy && obstacle === null,
      calibration: driver.calibration?.() ?? null,
      mustChoose: hasTaughtPlaces(this.job) && missingGeometry(driver, this.job) !== null,
      hasFreedrive: 'guide' in driver,
      takesTool: 'setTool' in driver,
    };
  }
}
