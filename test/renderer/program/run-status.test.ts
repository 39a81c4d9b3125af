import { expect, test } from 'vitest';
import { exampleJob } from '../../../core/job/examples';
import { whyNoEdits, whyNoMotion, whyNotAutomatic } from '../../../renderer/host/permissions';
import { returnLabel, runStatus } from '../../../renderer/program/run/run-status';

const { job } = exampleJob('glue-bead');
const AWAY = [0, 0, 0, 0, 0, 0];

function hostWith({ run = {}, state = {}, ...rest } = {}) {
  const ready = { status: 'ready', step: 's1', waitingFor: null, passes: {}, returnTo: null };
  return {
    link: 'up',
    screen: 1,
    job: { job },
    checkProgress: null,
    report: { passed: true },
    state: {
      controller: 1,
      status: 'enabled',
      mode: 'manual',
      inspection: { phase: 'none' },
      run: { ...ready, ...run },
      ...state,
    },
    ...rest,
  };
}

test('an operator’s wait shows its message', () => {
  const host = hostWith({ run: { status: 'paused', step: 's2', waitingFor: 'operator' } });
  expect(runStatus(host)).toMatchObject({ tone: 'attention', detail: job.program[1].message });
});

test('an automatic run that ends away from its start says how to run again', () => {
  const finished = (returnTo) =>
    runStatus(hostWith({ run: { status: 'finished', returnTo }, state: { mode: 'automatic' } }));
  expect(finished(AWAY).detail).toContain('in manual');
  expect(finished(null).detail).toContain('begins at the top');
});

test('a run in a loop names the pass that it is on', () => {
  const host = hostWith({ run: { status: 'running', step: 's4', passes: { s9: 1 } } });
  expect(runStatus(host).heading).toBe('Running step 4 · pass 2');
});

test.each([
  [{}, null],
  [{ returnTo: AWAY }, 'Hold to go to the start'],
  [{ returnTo: AWAY, step: 's4' }, 'Hold to go to the start of step 4'],
  [{ returnTo: AWAY, step: 's4', status: 'paused' }, 'Hold to return to the path'],
])('the return button for %j says where it goes', (run, label) => {
  expect(returnLabel(hostWith({ run }))).toBe(label);
});

test.each([
  [{ report: { passed: false } }, 'passed check'],
  [{ checkProgress: 0.5 }, 'been checked'],
  [{ state: { moving: true } }, 'at rest'],
  [{ state: { status: 'fault' } }, 'Enable'],
  [{ run: { returnTo: AWAY } }, 'Bring the arm'],
  [{ screen: 2 }, 'only watching'],
])('automatic mode is not offered with %j', (change, cure) => {
  expect(whyNotAutomatic(hostWith())).toBeNull();
  expect(whyNotAutomatic(hostWith(change))).toContain(cure);
});

test('automatic mode locks jogging, and a run locks editing', () => {
  expect([whyNoMotion(hostWith()), whyNoEdits(hostWith())]).toEqual([null, null]);
  expect(whyNoMotion(hostWith({ state: { mode: 'automatic' } }))).toContain('manual mode');
  expect(whyNoEdits(hostWith({ run: { status: 'running' } }))).toContain('Pause');
});
