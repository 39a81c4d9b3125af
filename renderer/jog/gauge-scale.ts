import type { Joint } from '../../core/arm/arm';
import { FULL_TURN } from '../../core/math/units';
import { clamp } from '../../core/math/vector';

const ROUNDING = 1e-9;

/** A joint that lacks a limit has no whole range to show, so it gets the turn or metre it is in. */
function shownRange(joint: Joint, position: number): { start: number; span: number } {
  const { min, max } = joint;
  if (Number.isFinite(max - min)) return { start: min, span: max - min };
  const span = joint.type === 'prismatic' ? 1 : FULL_TURN;
  const anchor = [min, max].find(Number.isFinite) ?? -span / 2;
  const start = anchor + Math.floor((position - anchor) / span) * span;
  return { start: clamp(start, min, max - span), span };
}

/** Maps joint values to a gauge's track, from 0 to 1. */
export function gaugeScale(joint: Joint, position: number): (value: number) => number {
  const { start, span } = shownRange(joint, position);
  return (value) => clamp((value - start) / span, 0, 1);
}

/** The marks that fall on the track. Those of a joint that turns without end come every turn. */
export function marksInView(joint: Joint, position: number, marks: number[]): number[] {
  const { start, span } = shownRange(joint, position);
  const repeats = joint.periodic && !Number.isFinite(joint.max - joint.min);
  const turns = repeats ? Math.round((start + span / 2 - marks[0]) / FULL_TURN) : 0;
  const shifts = repeats ? [turns - 1, turns, turns + 1] : [0];
  const shifted = shifts.flatMap((shift) => marks.map((mark) => mark + shift * FULL_TURN));
  const shown = shifted.filter((mark) => Math.abs(mark - start - span / 2) < span / 2 + ROUNDING);
  return shown.filter(
    (mark, i) => shown.findIndex((other) => Math.abs(other - mark) < ROUNDING) === i,
  );
}
