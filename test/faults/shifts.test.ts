import { expect, it } from 'vitest';
import { loadBundled } from './bundle';

const TICKS = Number(process.env.JOGLINE_FAULT_TICKS ?? 1e6);
const FIRST_SEED = Number(process.env.JOGLINE_FAULT_SEED ?? 1);

/** A run shows nothing unless these happen at least so often in each million ticks. */
const AT_LEAST = {
  setpoints: 800_000,
  'ticks in motion': 400_000,
  // Intents, and what they moved.
  'set off by joint': 200,
  'set off by cartesian': 200,
  'set off by go-to': 60,
  'set off by elbow': 15,
  'set off by program': 30,
  'set off by automatic program': 5,
  'set off by inspect': 30,
  'set off by automatic inspect': 20,
  'set off by go-to-tube': 10,
  'set-jog-options': 500,
  'teach-move': 50,
  'set-limits': 30,
  'add-zone': 30,
  'open-job-copy': 15,
  'malformed messages': 60,
  // Rule 1.
  'braked by release': 300,
  'braked by lapsing': 60,
  'braked by STOP': 20,
  'braked by a change of mode': 10,
  'braked by a lock': 4,
  'braked by its screen leaving': 15,
  'stalls of the host': 25,
  // Rule 2.
  'arrivals at a limit': 25,
  'ticks near a speed limit': 2000,
  'braked by a fault in the motion': 15,
  // Rule 3.
  'ticks on a line': 40_000,
  'ticks braking on a line': 10_000,
  // Rule 4.
  'ways back': 40,
  'ticks on the way back from beyond a limit': 10_000,
  'ticks inside a zone': 5000,
  'shown: zone': 30,
  // Rule 5.
  'enablings beyond half a turn': 15,
  'pushes by hand': 25,
  // Rule 6.
  'stops for drive-fault': 15,
  'stops for stale-feedback': 8,
  'stops for following-error': 8,
  'wired arm: unreadable': 5,
  'wired arm: throwing': 5,
  // Rule 7.
  'kills in mid-motion': 15,
  'braked by closing': 5,
  // Rule 8.
  'ticks near the manual speed': 40_000,
  'ticks faster than by hand': 500,
  // Rule 9.
  'watcher’s press': 10,
  'watcher’s record': 5,
  'braked by a watcher’s STOP': 15,
  'braked by another screen taking control': 15,
  // Rule 10.
  'jobs shown as saved': 600,
  'journals shown': 150,
  'disk errors': 150,
  'saves that failed': 60,
  'saves that caught up': 15,
  'ends by power cut': 20,
};

it(`the host keeps the ten rules through ${TICKS} ticks of faults`, { timeout: 0 }, async () => {
  const { playShift } = loadBundled('shift.ts');
  const counts: Record<string, number> = {};
  for (let seed = FIRST_SEED, ticks = 0; ticks < TICKS; seed++) {
    ticks += await playShift(seed, counts).catch((error) => {
      const replay = `JOGLINE_FAULT_SEED=${seed} JOGLINE_FAULT_TICKS=1 npm test -- faults/shifts`;
      error.message = `Seed ${seed}. ${error.message}\nTo see it again: ${replay}`;
      throw error;
    });
  }

  const millions = Math.floor(TICKS / 1e6);
  const tooRare = Object.entries(AT_LEAST)
    .filter(([what, least]) => (counts[what] ?? 0) < least * millions)
    .map(([what]) => `${what}: ${counts[what] ?? 0}`);
  expect(tooRare).toEqual([]);
});
