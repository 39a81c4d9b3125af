import { MILLIMETRE } from '../../math/units';
import type { JournalHeader, TubeFinding } from '../run/journal';

/** Why a run is no evidence about real tubes. Null for a real inspection. */
export function runLabel({ dryRun, arm }: JournalHeader): string | null {
  if (dryRun) return arm.simulated ? 'DRY RUN on a SIMULATED ARM' : 'DRY RUN';
  return arm.simulated ? 'SIMULATED ARM' : null;
}

export function fixed(value: number, decimals: number): string {
  return Number(value.toFixed(decimals)).toFixed(decimals).replace('-', '−');
}

export function millimetres(metres: number, decimals = 3): string {
  return fixed(metres / MILLIMETRE, decimals);
}

/** An ISO 8601 time in UTC, to the second. */
export function time(at: string): string {
  return at.replace('T', ' ').replace(/(\.\d+)?Z$/, '');
}

export function whole(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** An instrument may send a depth with more digits than mean anything. */
export function percent(depth: number): string {
  return `${Number(depth.toFixed(2))}%`;
}

export function codeAndDepth({ code, depth }: TubeFinding): string {
  return depth === undefined ? code : `${code} ${percent(depth)}`;
}
