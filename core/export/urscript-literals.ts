import { InputError } from '../input-error';
import { poseToVector, type Pose } from '../math/pose';

/** To a nanometre or a nanoradian. */
const DECIMALS = 9;
const LARGEST_NUMBER = 1e9;
/** The longest string that the manual lets a script build. */
const MAX_STRING_BYTES = 1023;
const CUT_MARK = '...';

/** Line breaks of every kind, NUL and other controls, and halves of a surrogate pair. */
const NOT_ON_A_LINE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]+/gu;

/** Always with a point and never with an exponent. */
export function scriptNumber(value: number): string {
  if (!(Math.abs(value) < LARGEST_NUMBER)) {
    throw new InputError(`${value} is too large for a robot. Check the job’s tools and limits.`);
  }
  const text = value.toFixed(DECIMALS).replace(/(?<=\.\d+?)0+$/, '');
  return text === '-0.0' ? '0.0' : text;
}

export function scriptList(values: readonly number[]): string {
  return `[${values.map(scriptNumber).join(', ')}]`;
}

export function scriptPose(pose: Pose): string {
  return `p${scriptList(poseToVector(pose))}`;
}

export function scriptBoolean(value: boolean): string {
  return value ? 'True' : 'False';
}

/** It relies on no escape sequence: whatever could end the string is replaced. */
export function scriptString(text: string): string {
  const line = oneLine(text);
  if (utf8Length(line) <= MAX_STRING_BYTES) return `"${line}"`;
  let kept = '';
  let room = MAX_STRING_BYTES - CUT_MARK.length;
  for (const character of line) {
    room -= utf8Length(character);
    if (room < 0) break;
    kept += character;
  }
  return `"${kept}${CUT_MARK}"`;
}

/** In plain ASCII, so that a name is never the reason why a script does not load. */
export function scriptComment(text: string): string {
  const unaccented = text.normalize('NFKD').replace(/\p{M}/gu, '');
  return `# ${oneLine(unaccented).replace(/[^ -~]/gu, '?')}`.trimEnd();
}

function oneLine(text: string): string {
  return text.replace(NOT_ON_A_LINE, ' ').replaceAll('"', "'").replaceAll('\\', '/');
}

function utf8Length(text: string): number {
  return encodeURIComponent(text).replace(/%../g, '.').length;
}
