import { poseFromOffset, type Pose } from '../math/pose';
import { rotationFromQuaternion } from '../math/rotation';
import { norm, type Vector3 } from '../math/vector';
import { faultAt, shown, type Element } from './element';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const INFINITE = /^\s*[+-]?inf(?:inity)?\s*$/i;

/** Reads the numbers of one element. `owner` is whose it is, such as `joint "elbow"`. */
export class Attributes {
  constructor(
    private readonly element: Element,
    private readonly owner: string,
  ) {}

  /** An error about one attribute. `problem` follows its name and value. */
  fault(name: string, problem: string): Error {
    const { element, owner } = this;
    const value = shown(element.attributes.get(name) ?? '');
    return faultAt(element, `In <${element.name}> of ${owner}, ${name}=${value} ${problem}`);
  }

  number(name: string): number | undefined {
    return this.numbers(name, 1)?.[0];
  }

  /** A limit may be blank, or infinite. */
  limit(name: string): number | undefined {
    const text = this.element.attributes.get(name)?.trim();
    if (!text) return undefined;
    if (!INFINITE.test(text)) return this.number(name);
    return text.startsWith('-') ? -Infinity : Infinity;
  }

  vector(name: string): Vector3 | undefined {
    const values = this.numbers(name, 3);
    return values && [values[0], values[1], values[2]];
  }

  /** Of an `<origin>`. */
  pose(): Pose {
    const xyz = this.vector('xyz') ?? [0, 0, 0];
    const rpy = this.vector('rpy');
    const quaternion = this.numbers('quat_xyzw', 4);
    if (!quaternion) return poseFromOffset({ xyz, rpy: rpy ?? [0, 0, 0] });
    if (rpy) throw this.fault('quat_xyzw', 'stands beside an rpy. Keep one of them.');
    if (norm(quaternion) === 0) throw this.fault('quat_xyzw', 'is no rotation. Use "0 0 0 1".');
    return {
      position: xyz,
      rotation: rotationFromQuaternion(quaternion[3], quaternion.slice(0, 3)),
    };
  }

  private numbers(name: string, count: number): number[] | undefined {
    const text = this.element.attributes.get(name);
    if (text === undefined) return undefined;
    if (text.includes(',')) {
      const between = count > 1 ? ', and only spaces between the numbers' : '';
      throw this.fault(name, `has a comma. Write decimals with a point${between}.`);
    }
    if (/\$[{(]/.test(text)) {
      throw this.fault(name, 'is an expression. Write its value, or name the file .xacro.');
    }
    const words = text.match(/\S+/g) ?? [];
    const stray = words.find((word) => !DECIMAL.test(word) || !Number.isFinite(Number(word)));
    if (stray !== undefined) {
      const cause = words.length > 1 ? `has ${shown(stray)}, which is` : 'is';
      throw this.fault(name, `${cause} no number. Write one such as -0.25, with no unit.`);
    }
    if (words.length === count) return words.map(Number);
    throw this.fault(name, `has the wrong count of numbers. Give ${count}.`);
  }
}
