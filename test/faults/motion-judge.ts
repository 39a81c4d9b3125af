import type { Evidence } from './evidence';
import { Geometry, length, minus } from './geometry';
import { lineOf } from './line';

/** What a difference of two setpoints can be out by, in radians or metres. */
const ROUNDING = 1e-12;
const MANUAL_TOOL_SPEED = 0.25;
/** From inside a zone, a press may go this much deeper: see docs/zones.md. */
const ZONE_SLACK = 5e-5;
/** An arm has rested once this many setpoints in a row are the same. */
const RESTING_TICKS = 4;
/**
 * Braking may take this many seconds, for the smoothing and the jerk limits, and this many times
 * as long as the joints' accelerations need. A path keeps back what its bends would use at its top
 * speed, which is more in an automatic run.
 */
const BRAKING = { allowance: 0.15, factor: 3, factorInRuns: 6 };

/** Rules 1 to 5 and 8, by finite differences of the setpoints of one enabling. */
export class MotionJudge {
  /** Setpoints in a row that have not moved the arm. */
  stillTicks = RESTING_TICKS;
  geometry: Geometry;

  private readonly joints: number[];
  private readonly steps: number[];
  private isFirst = true;
  private press = null;
  private held = false;
  private brakingTicksLeft = 0;
  private line = null;
  private lineEndsAtRest = false;
  /** Each of these lasts until the arm rests. */
  private excuses = { automatic: false, program: false, sabotage: false };
  private toolsAt: number[][];
  private roomsAtRest: number[] | null = null;

  /** `pace` is that at which the arm's own controller plays setpoints. */
  constructor(
    private readonly evidence: Evidence,
    measured: ArrayLike<number>,
    private readonly period: number,
    private readonly pace: number,
  ) {
    this.joints = Array.from(measured);
    this.steps = this.joints.map(() => 0);
  }

  follow(job) {
    if (job === this.geometry?.job) return;
    const key = ({ arm, tools, activeTool, keepOut }) =>
      JSON.stringify([arm, tools.find(({ id }) => id === activeTool).offset, keepOut]);
    if (this.geometry && key(job) !== key(this.geometry.job)) this.line = null;
    this.geometry = new Geometry(job);
    this.toolsAt = this.toolPoints();
    this.roomsAtRest = this.geometry.rooms();
  }

  /** A press that may move the arm has begun, or with null has ended. */
  hold(press) {
    if (press && press !== this.press) this.begin(press);
    else if (!press && this.held) this.letGo();
    this.held = press !== null;
  }

  /** The motion was made to fail, so the guard brakes the joints, wherever that takes the tool. */
  sabotaged() {
    this.excuses.sabotage = true;
    this.line = null;
  }

  judge(setpoint: ArrayLike<number>) {
    const moved = this.judgeJoints(setpoint);
    const setsOff = moved && this.stillTicks > 0;
    this.isFirst = false;
    this.brakingTicksLeft--;
    this.stillTicks = moved ? 0 : this.stillTicks + 1;
    if (!moved) return this.rest();

    const { evidence, press } = this;
    evidence.count('ticks in motion');
    if (this.held && setsOff) {
      evidence.count(`set off by ${press.automatic ? 'automatic ' : ''}${press.motion.kind}`);
    }
    if (!this.held && this.brakingTicksLeft < 0) {
      const cause = press?.endedBy ? `after ${press.endedBy}` : 'with nothing held';
      evidence.broken(1, `the arm moves ${cause}.`);
    }
    const before = this.toolsAt;
    this.toolsAt = this.toolPoints();
    if (this.excuses.sabotage) return;
    this.judgeToolSpeed(before);
    this.judgeLine();
    this.judgeZones();
  }

  private begin(press) {
    if (!this.held && this.stillTicks >= RESTING_TICKS) {
      this.line = lineOf(press, this.geometry, this.joints);
      this.lineEndsAtRest = false;
    } else if (this.stillTicks > 0) this.line = null;
    else this.lineEndsAtRest = true;
    this.press = press;
    this.excuses.automatic ||= press.automatic;
    this.excuses.program ||= press.motion.kind === 'program';
  }

  private letGo() {
    const { limits } = this.geometry;
    const times = this.steps.map(
      (step, i) => Math.abs(step) / this.period / this.pace / limits[i].maxAcceleration,
    );
    const factor = this.excuses.automatic ? BRAKING.factorInRuns : BRAKING.factor;
    const seconds = BRAKING.allowance + factor * Math.max(...times);
    this.brakingTicksLeft = seconds / this.period / this.pace;
    if (this.stillTicks === 0) this.evidence.count(`braked by ${this.press.endedBy}`);
  }

  private rest() {
    if (this.stillTicks > 1) return;
    if (this.lineEndsAtRest) this.line = null;
    this.roomsAtRest = this.geometry.moveTo(this.joints).rooms();
    const automatic = this.held && this.press.automatic;
    const program = this.held && this.press.motion.kind === 'program';
    this.excuses = { automatic, program, sabotage: false };
  }

  private judgeJoints(setpoint: ArrayLike<number>) {
    const { evidence, period, joints, steps } = this;
    let moved = false;
    for (let i = 0; i < joints.length; i++) {
      const { min, max, maxSpeed, maxAcceleration } = this.geometry.limits[i];
      const step = setpoint[i] - joints[i];
      const change = Math.abs(step - steps[i]);
      // Written so that NaN fails.
      if (!(change <= maxAcceleration * period ** 2 + ROUNDING)) {
        const how = `joint ${i} went from ${joints[i]} to ${setpoint[i]}, at ${change / period ** 2} rad/s².`;
        evidence.broken(this.isFirst ? 5 : 2, how);
      }
      if (Math.abs(step) > maxSpeed * period + ROUNDING) {
        evidence.broken(2, `joint ${i} moves at ${step / period} rad/s.`);
      }
      const wasBeyond = joints[i] > max || joints[i] < min;
      const overrun = step > 0 ? setpoint[i] - max : min - setpoint[i];
      if (step !== 0 && overrun > ROUNDING) {
        evidence.broken(wasBeyond ? 4 : 2, `joint ${i} moves outward, ${overrun} past its limit.`);
      }
      if (step !== 0 && overrun > -1e-9) evidence.count('arrivals at a limit');
      if (step !== 0 && wasBeyond) evidence.count('ticks on the way back from beyond a limit');
      if (Math.abs(step) > 0.9 * maxSpeed * period) evidence.count('ticks near a speed limit');
      moved ||= step !== 0;
      joints[i] = setpoint[i];
      steps[i] = step;
    }
    return moved;
  }

  /** Where each tool's point is, the active one first. */
  private toolPoints() {
    const { tool, flange, job } = this.geometry.moveTo(this.joints);
    return [[...tool.position], ...job.tools.map(({ offset }) => flange.place(offset.xyz))];
  }

  private judgeToolSpeed(before: number[][]) {
    const { evidence, excuses } = this;
    const speedOf = (i) => length(minus(this.toolsAt[i], before[i])) / this.period;
    // A program moves the tool of each waypoint, which need not be the active one.
    const speed = excuses.program ? Math.min(...before.map((_, i) => speedOf(i))) : speedOf(0);
    const { maxToolSpeed = Infinity } = this.geometry.description;
    const manualCap = Math.min(MANUAL_TOOL_SPEED, maxToolSpeed);
    if (speed > (excuses.automatic ? maxToolSpeed : manualCap) + ROUNDING / this.period) {
      evidence.broken(8, `the tool moves at ${speed} m/s.`);
    }
    if (speed > 1.1 * manualCap) evidence.count('ticks faster than by hand');
    else if (speed > 0.9 * manualCap) evidence.count('ticks near the manual speed');
  }

  private judgeLine() {
    if (!this.line) return;
    const strays = this.line(this.geometry.tool);
    this.evidence.count(this.held ? 'ticks on a line' : 'ticks braking on a line');
    if (strays > 1) this.evidence.broken(3, `the tool is ${strays} tolerances off its line.`);
  }

  private judgeZones() {
    const isOwnTool = !this.excuses.program || this.geometry.job.tools.length === 1;
    const rooms = this.geometry.rooms(isOwnTool);
    let least = Infinity;
    for (let i = 0; i < rooms.length; i++) {
      least = Math.min(least, rooms[i]);
      if (rooms[i] >= Math.min(0, this.roomsAtRest[i]) - ZONE_SLACK) continue;
      this.evidence.broken(4, `the arm went from ${this.roomsAtRest[i]} to ${rooms[i]} of a zone.`);
    }
    if (least < 0) this.evidence.count('ticks inside a zone');
    else if (least < 0.001) this.evidence.count('ticks at the edge of a zone');
  }
}
