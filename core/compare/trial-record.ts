import { Kinematics } from '../arm/kinematics';
import type { Task } from '../arm/task';
import { copyVector, norm, type Numbers, type Vector3 } from '../math/vector';
import { FigureMeter, type Figures } from './figures';

/** A record keeps between this many samples and twice as many, unless it has fewer in all. */
const SAMPLES = 150;

/** A stretch of a run, by its moment furthest from the line, so that thinning loses no peak. */
export interface Sample {
  time: number;
  /** Of the tool point. */
  position: Vector3;
  /** The way from the line to there. */
  offset: Vector3;
  /** The highest of any joint in that stretch. */
  jointSpeed: number;
}

export interface Recorded extends Figures {
  samples: Sample[];
  /** Where the arm ends. */
  joints: number[];
}

export class TrialRecord {
  readonly meter: FigureMeter;

  private readonly kinematics: Kinematics;
  private readonly first: Sample;
  private last: Sample;
  private stretches: Sample[] = [];
  private periods = 0;
  private stride = 1;

  constructor(task: Task, period: number, start: Numbers) {
    this.kinematics = new Kinematics(task.arm);
    this.meter = new FigureMeter(task, period, start, this.kinematics.update(start).pose);
    this.first = this.sample();
    this.last = this.first;
  }

  add(joints: Numbers): void {
    this.meter.add(joints, this.kinematics.update(joints).pose);
    this.last = this.sample();
    const earlier = this.periods++ % this.stride === 0 ? undefined : this.stretches.pop();
    this.stretches.push(merged(this.last, earlier));
    if (this.periods < 2 * SAMPLES * this.stride) return;
    const all = this.stretches;
    this.stretches = Array.from({ length: SAMPLES }, (_, i) => merged(all[2 * i + 1], all[2 * i]));
    this.stride *= 2;
  }

  finish(joints: Numbers): Recorded {
    const samples = [this.first, ...this.stretches];
    if (samples[samples.length - 1].time < this.last.time) samples.push(this.last);
    return { ...this.meter.figures, samples, joints: [...joints] };
  }

  private sample(): Sample {
    const { seconds: time, offset, jointSpeed } = this.meter;
    return { time, position: copyVector(this.kinematics.pose.position), offset, jointSpeed };
  }
}

function merged(later: Sample, earlier = later): Sample {
  const furthest = norm(earlier.offset) > norm(later.offset) ? earlier : later;
  return { ...furthest, jointSpeed: Math.max(earlier.jointSpeed, later.jointSpeed) };
}
