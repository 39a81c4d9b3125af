import type { Task } from '../../arm/task';
import { wouldMeet } from '../../collision/wording';
import { InverseKinematics } from '../../inverse/inverse-kinematics';
import { inMillimetres } from '../../math/units';
import { separation, type Point } from '../sheet/point-grid';
import { sheetOf, type Sheet, type Tube } from '../sheet/sheet';
import type { Site } from './hop';
import { CLEARANCE_MARGIN, PlugField } from './plug-field';
import { WaysRoundPlugs } from './round-plugs';
import { isWay, SheetLines, type Attempt } from './sheet-lines';

/** An arm at a sheet with its plugs: all that stays the same from hop to hop. */
export class Terrain {
  readonly sheet: Sheet;
  readonly plugs: ReadonlySet<Tube>;
  readonly field: PlugField;
  readonly lines: SheetLines;
  readonly roundPlugs: WaysRoundPlugs;

  private readonly inverse: InverseKinematics;
  private readonly withAnyReach: WaysRoundPlugs;

  constructor(
    readonly task: Task,
    readonly site: Site,
  ) {
    this.sheet = sheetOf(site.sheet);
    this.plugs = new Set(site.plugs.map((id) => this.sheet.tube(id)));
    this.field = new PlugField([...this.plugs], site.settings.clearance);
    this.lines = new SheetLines(task, site);
    this.inverse = new InverseKinematics(task);
    this.roundPlugs = new WaysRoundPlugs(this.field, (place) => this.isInReach(place));
    this.withAnyReach = new WaysRoundPlugs(this.field, () => true);
  }

  /** Whether plugs alone part two places. If it takes the edge of reach too, only a detour search can tell. */
  isWalledOff(from: Point, to: Point): boolean {
    return this.withAnyReach.find(from, to) === null;
  }

  /** Why plugs rule a tube out wherever the arm stands. Null if they do not. */
  whyCovered(tube: Tube): string | null {
    if (this.plugs.has(tube)) return `Tube ${tube.id} is plugged. Choose another, or unmark it.`;
    const plug = this.field.covering(tube);
    if (!plug) return null;
    return (
      `Tube ${tube.id} is ${millimetres(separation(tube, plug))} from the plug in ${plug.id}, ` +
      `inside the clearance of ${millimetres(this.site.settings.clearance)} and its margin of ` +
      `${millimetres(CLEARANCE_MARGIN)}. Lower the clearance if the probe allows it.`
    );
  }

  /** Why no posture puts the probe in front of a tube and then at `depth`. Null if one does. */
  whyOutOfReach(tube: Tube, depth: number | null, near: readonly number[]): string | null {
    const { lines, task } = this;
    const depths = [lines.travelDepth, ...(lines.movesAlongTubes && depth !== null ? [depth] : [])];
    for (const one of depths) {
      const found = this.inverse.solve(lines.poseAt(tube, one), near);
      if ('joints' in found) continue;
      const { joint } = found.cause;
      const cause = joint === undefined ? '' : `, past the limit of ${task.arm.joints[joint].name}`;
      return `Tube ${tube.id} is out of reach${cause}. Move the arm's base, and calibrate again.`;
    }
    return null;
  }

  private isInReach(place: Point): boolean {
    return 'joints' in this.inverse.solve(this.lines.poseAt(place), this.task.arm.home);
  }
}

export function whyWalledIn(tube: Tube): string {
  return `Tube ${tube.id} is walled in by plugs. Lower the clearance if the probe allows it, or inspect the tube by other means.`;
}

/** Null unless a zone or the arm itself stopped one of these tries at a tube. */
export function whyBlocked(tube: Tube, attempts: (Attempt | false | null)[]): string | null {
  for (const attempt of attempts) {
    if (!attempt || isWay(attempt) || attempt.kind !== 'contact') continue;
    return `On the way to tube ${tube.id}, ${wouldMeet(attempt)}. Jog the arm into another posture, or move its base.`;
  }
  return null;
}

/** `isHemmedIn` if no way round the plugs kept its corners in reach. */
export function whyNoWay(tube: Tube, isHemmedIn: boolean): string {
  if (isHemmedIn) {
    return `Tube ${tube.id} is walled in by plugs and the edge of the arm's reach. Lower the clearance if the probe allows it, or move the arm's base.`;
  }
  return `No straight moves take the arm to tube ${tube.id} in its present posture. Jog it into another posture, or move its base.`;
}

function millimetres(metres: number): string {
  return `${inMillimetres(metres, 2)} mm`;
}
