import type { Task } from '../../../core/arm/task';
import { hasSpareJoints } from '../../../core/handling/elbow';
import { rotationAxis, type Rotation } from '../../../core/math/rotation';
import { DEGREE } from '../../../core/math/units';
import { distance, dot, norm, scale, subtract } from '../../../core/math/vector';
import type { JogAxis, Travel, TravelBothWays } from '../../../core/motion/travel';
import type { PendantState } from '../../../core/pendant/state';

/** A resting joint may read this differently, which is over a count of the coarsest encoder. */
const SAME_PLACE = 0.1 * DEGREE;
/** A motion is on an axis if it strays by less than this share of its progress, and than that. */
const STRAY = { share: 0.05, most: 0.5 * DEGREE };
/** A figure from an earlier place is shown as rough for this long, and then not at all. */
const RECENT_MILLISECONDS = 1000;

export type Place = Pick<PendantState, 'joints' | 'pose' | 'moving'>;

/** The travel on every jog button, from where the arm was at one time. */
export interface Survey {
  task: Task;
  /** What a jog along an axis holds, if that is less. */
  held?: Task;
  from: Place;
  /** Where it last rested, at or before then. */
  origin: Place;
  /** In milliseconds. */
  time: number;
  axes: JogAxis[];
  travels: TravelBothWays[];
}

export interface TravelLeft extends Travel {
  /** The arm has moved since, in a way that changes this figure. */
  rough: boolean;
}

/** What the rows of jog buttons move: the joints, or the tool in a frame of this rotation, then the elbow. */
export function jogAxes(task: Task, frame: Rotation | null): JogAxis[] {
  if (!frame) return task.arm.joints.map((_, joint) => ({ joint }));
  const directions = [0, 1, 2].map((index) => rotationAxis(frame, index));
  return [
    ...directions.map((along) => ({ along })),
    ...directions.map((about) => ({ about })),
    ...(hasSpareJoints(task) ? [{ elbow: true as const }] : []),
  ];
}

/**
 * The axes to survey now. A held jog keeps the line that it had at the press, even where the tool's
 * own axes swing round as it goes, as the TLM's do.
 */
export function axesToSurvey(present: JogAxis[], atRest: Survey | null, now: Place): JogAxis[] {
  if (!atRest || !now.moving) return present;
  return atRest.axes.map((axis, row) => (isJogged(atRest, axis, now) ? axis : present[row]));
}

/** What a button may show now, or null if the survey is too old to say. */
export function travelLeft(
  survey: Survey,
  button: { row: number; direction: 1 | -1 },
  now: Place,
  time: number,
): TravelLeft | null {
  const { task, from, axes, travels } = survey;
  const travel = travels[button.row][button.direction > 0 ? 'plus' : 'minus'];
  const unmoved = now.joints.every(
    (value, i) => Math.abs(value - from.joints[i]) < SAME_PLACE * task.jointScale[i],
  );
  if (unmoved && !from.moving && !now.moving) return { ...travel, rough: false };
  if (!unmoved && time - survey.time > RECENT_MILLISECONDS) return null;
  if (!isJogged(survey, axes[button.row], now)) return { ...travel, rough: true };

  // On the axis that is being jogged, the end stays where it is and the figure just counts down.
  const gone = button.direction * motionOn(survey, axes[button.row], from, now).progress;
  const left = travel.distance === null ? null : Math.max(0, travel.distance - gone);
  return { ...travel, distance: left, rough: !now.moving };
}

/** Judged over the whole motion: between two surveys, a slow jog is lost in the noise. */
function isJogged(survey: Survey, axis: JogAxis, now: Place): boolean {
  const { progress, unit, stray } = motionOn(survey, axis, survey.origin, now);
  return stray < Math.min(STRAY.most, (STRAY.share * Math.abs(progress)) / unit);
}

/** `stray` is the rest of the motion, free of units, as `progress` is once divided by `unit`. */
function motionOn(
  { task, held = task }: Survey,
  axis: JogAxis,
  from: Place,
  to: Place,
): { progress: number; unit: number; stray: number } {
  // The elbow's way is a curve, so its figure is rough until the arm rests.
  if ('elbow' in axis) return { progress: 0, unit: 1, stray: Infinity };
  if ('joint' in axis) {
    const changes = to.joints.map((value, i) => value - from.joints[i]);
    const others = changes.map((change, i) => (i === axis.joint ? 0 : change / task.jointScale[i]));
    return {
      progress: changes[axis.joint],
      unit: task.jointScale[axis.joint],
      stray: norm(others),
    };
  }
  const moved = scale(subtract(to.pose.position, from.pose.position), 1 / task.size);
  const turned = ('along' in axis ? held : task).turnBetween(from.pose, to.pose);
  const [direction, wanted, other, unit] =
    'along' in axis ? [axis.along, moved, turned, task.size] : [axis.about, turned, moved, 1];
  const progress = dot(wanted, direction);
  const stray = Math.hypot(distance(wanted, scale(direction, progress)), norm(other));
  return { progress: progress * unit, unit, stray };
}
