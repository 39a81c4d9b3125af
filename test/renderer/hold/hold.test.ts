import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { LEASE_DURATION, pendantIntentSchema } from '../../../core/pendant/intents';
import { Hold } from '../../../renderer/hold/hold';
import { endHoldOnPageEvents, isFreshKey } from '../../../renderer/hold/page-events';

const JOG = { kind: 'joint', joint: 0, direction: 1 } as const;
const FINGER = 'pointer 1';
const KEY = 'key KeyQ';

/** A hold on a page that has events and nothing else. */
function openPage() {
  const sent = [];
  const crowded = vi.fn<() => void>();
  const changed = vi.fn<() => void>();
  const hold = new Hold({
    send: (intent) => sent.push({ ...pendantIntentSchema.parse(intent), at: performance.now() }),
    changed,
    crowded,
  });
  const page = Object.assign(new EventTarget(), { document: new EventTarget() });
  endHoldOnPageEvents(hold, page);

  const fire = (type, fields = {}) => {
    const event = new Event(type, { cancelable: true });
    for (const [name, value] of Object.entries(fields))
      Object.defineProperty(event, name, { value });
    (type === 'visibilitychange' ? page.document : page).dispatchEvent(event);
    return event;
  };
  /** What is sent over the next second. */
  const nextSecond = () => {
    const before = sent.length;
    vi.advanceTimersByTime(1000);
    return sent.slice(before);
  };
  return { hold, sent, crowded, changed, fire, nextSecond };
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

describe('a hold', () => {
  test('is renewed often enough that three renewals in a row may be late', () => {
    const { hold, sent, nextSecond } = openPage();
    hold.press(FINGER, 'button', JOG);
    expect(sent).toMatchObject([{ type: 'press', pressId: 1, motion: JOG }]);

    const renewals = nextSecond();
    expect(renewals.length).toBeGreaterThan(4 / LEASE_DURATION);
    for (const renewal of renewals) expect(renewal).toMatchObject({ type: 'renew', pressId: 1 });
  });

  test('is renewed by other events while timers are starved, but no more than is due', () => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
    const { hold, sent } = openPage();
    hold.press(FINGER, 'button', JOG);
    for (const time of [16, 32, 48, 64]) {
      clock.mockReturnValue(time);
      hold.renewIfDue();
    }
    clock.mockRestore();
    expect(sent.filter(({ type }) => type === 'renew').map(({ at }) => at)).toEqual([32, 64]);
  });

  test.each([
    ['the finger lifts', FINGER, 'pointerup', { pointerId: 1 }, 'let-go'],
    ['the touch is cancelled', FINGER, 'pointercancel', { pointerId: 1 }, 'pointer-cancel'],
    ['capture is lost', FINGER, 'lostpointercapture', { pointerId: 1 }, 'pointer-cancel'],
    [
      'only the right button stays down',
      FINGER,
      'pointermove',
      { pointerId: 1, buttons: 2 },
      'let-go',
    ],
    ['the key lifts', KEY, 'keyup', { code: 'KeyQ' }, 'let-go'],
    ['Command hides key-ups', KEY, 'keydown', { key: 'Meta' }, 'blur'],
    ['the window loses focus', KEY, 'blur', {}, 'blur'],
    ['a context menu opens', KEY, 'contextmenu', {}, 'blur'],
    ['the window is hidden', KEY, 'visibilitychange', {}, 'hidden'],
    ['the page is left', KEY, 'pagehide', {}, 'hidden'],
    ['a field takes the focus', KEY, 'focusin', { target: { type: 'text' } }, 'field-focus'],
  ])('ends for good when %s', (_name, contact, type, fields, reason) => {
    const { hold, sent, changed, fire, nextSecond } = openPage();
    hold.press(contact, 'button', JOG);
    fire(type, fields);
    hold.renewIfDue();

    expect(sent.at(-1)).toMatchObject({ type: 'release', pressId: 1, reason });
    expect(changed).toHaveBeenLastCalledWith(null);
    expect(nextSecond()).toEqual([]);
  });

  test.each([
    ['another finger lifts', 'pointerup', { pointerId: 2 }],
    ['the finger drifts', 'pointermove', { pointerId: 1, buttons: 1 }],
    ['a key lifts', 'keyup', { code: 'KeyQ' }],
    ['the speed slider takes the focus', 'focusin', { target: { type: 'range' } }],
    ['a long touch asks for a menu, and is declined', 'contextmenu', { defaultPrevented: true }],
  ])('goes on when %s', (_name, type, fields) => {
    const { hold, fire, nextSecond } = openPage();
    hold.press(FINGER, 'button', JOG);
    fire(type, fields);
    expect(nextSecond().at(-1)).toMatchObject({ type: 'renew', pressId: 1 });
  });

  test('ends when its own button goes away, and not when another does', () => {
    const { hold, sent } = openPage();
    hold.press(FINGER, 'button', JOG);
    hold.endIfHeld('another', 'mode-change');
    expect(sent).toHaveLength(1);
    hold.endIfHeld('button', 'mode-change');
    expect(sent.at(-1)).toMatchObject({ type: 'release', reason: 'mode-change' });
  });
});

describe('Esc', () => {
  test('stops even when this screen holds nothing', () => {
    const { sent, fire } = openPage();
    fire('keydown', { key: 'Escape', target: { type: 'text' } });
    expect(sent).toMatchObject([{ type: 'stop' }]);
  });

  test('stops once for a press, and also when only its lifting reaches the page', () => {
    const { sent, fire } = openPage();
    fire('keydown', { key: 'Escape' });
    fire('keyup', { key: 'Escape' });
    expect(sent).toMatchObject([{ type: 'stop' }]);
    fire('keyup', { key: 'Escape' });
    expect(sent).toMatchObject([{ type: 'stop' }, { type: 'stop' }]);
  });

  test('stops before it releases, and only a fresh press follows', () => {
    const { hold, sent, fire, nextSecond } = openPage();
    hold.press(KEY, 'button', JOG);
    fire('keydown', { key: 'Escape' });
    expect(sent.map(({ type }) => type)).toEqual(['press', 'stop', 'release']);
    expect(nextSecond()).toEqual([]);

    fire('keyup', { code: 'KeyQ' });
    hold.press(KEY, 'button', JOG);
    expect(sent.at(-1)).toMatchObject({ type: 'press', pressId: 2 });
  });
});

describe('several contacts', () => {
  test('move nothing until all have lifted', () => {
    const { hold, sent, crowded, fire, nextSecond } = openPage();
    hold.press(FINGER, 'first', JOG);
    hold.press('pointer 2', 'second', JOG);
    fire('pointerup', { pointerId: 1 });
    hold.press('pointer 3', 'third', JOG);
    expect(sent.map(({ type }) => type)).toEqual(['press', 'release']);
    expect(crowded).toHaveBeenCalledTimes(2);
    expect(nextSecond()).toEqual([]);

    fire('pointerup', { pointerId: 2 });
    fire('pointerup', { pointerId: 3 });
    hold.press(FINGER, 'first', JOG);
    expect(sent.at(-1)).toMatchObject({ type: 'press', pressId: 2 });
  });

  test('do not include a key that lifted in another window', () => {
    const { hold, sent, fire } = openPage();
    hold.press(KEY, 'first', JOG);
    fire('blur');
    hold.press(FINGER, 'second', JOG);
    expect(sent.at(-1)).toMatchObject({ type: 'press', pressId: 2 });
  });
});

describe('keys', () => {
  test.each(['repeat', 'ctrlKey', 'altKey', 'metaKey'])('are no press with %s', (flag) => {
    const plain = { repeat: false, ctrlKey: false, altKey: false, metaKey: false };
    expect(isFreshKey(plain)).toBe(true);
    expect(isFreshKey({ ...plain, [flag]: true })).toBe(false);
  });

  test('that were jogging do not repeat into a field', () => {
    const { hold, fire } = openPage();
    hold.press(KEY, 'button', JOG);
    fire('focusin', { target: { type: 'text' } });
    expect(fire('keydown', { code: 'KeyQ', repeat: true }).defaultPrevented).toBe(true);
    expect(fire('keydown', { code: 'Digit1', repeat: true }).defaultPrevented).toBe(false);
  });
});

test('in any order of events, only the latest press is renewed, and only while it is down', () => {
  const action = fc.record({
    kind: fc.constantFrom('press', 'lift', 'blur', 'escape', 'wait'),
    pointerId: fc.integer({ min: 1, max: 3 }),
  });
  const property = fc.property(fc.array(action, { maxLength: 40 }), (actions) => {
    const { hold, sent, fire, nextSecond } = openPage();
    let mayRun = null;
    for (const { kind, pointerId } of actions) {
      if (kind === 'press') hold.press(`pointer ${pointerId}`, 'button', JOG);
      if (kind === 'lift') fire('pointerup', { pointerId });
      if (kind === 'blur') fire('blur');
      if (kind === 'escape') fire('keydown', { key: 'Escape' });

      if (kind === 'press') mayRun = pointerId;
      else if (kind !== 'wait' && (kind !== 'lift' || pointerId === mayRun)) mayRun = null;
      const presses = sent.filter(({ type }) => type === 'press').length;
      const renewed = nextSecond().map(({ pressId }) => pressId);
      expect(renewed.filter((id) => mayRun === null || id !== presses)).toEqual([]);
    }
    vi.clearAllTimers();
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a press carries its live pace, at the start and with every renewal', () => {
  const { hold, sent, nextSecond } = openPage();
  let pace = 0.2;
  hold.press('stick', 'gamepad', JOG, () => pace);
  pace = 0.7;
  expect(sent[0]).toMatchObject({ type: 'press', pace: 0.2 });
  expect(new Set(nextSecond().map((renewal) => renewal.pace))).toEqual(new Set([0.7]));
});

describe('a latched press', () => {
  function latchedPage() {
    const page = openPage();
    page.hold.latch('run');
    page.hold.hostHolds(1);
    return page;
  }

  test.each([
    ['blur', {}],
    ['pointerup', { pointerId: 1 }],
    ['keyup', { code: 'Enter' }],
    ['focusin', { target: { type: 'text' } }],
  ])('outlasts %s', (type, fields) => {
    const { sent, fire, nextSecond } = latchedPage();
    fire(type, fields);
    expect(sent).toMatchObject([{ type: 'press', motion: { kind: 'program', action: 'run' } }]);
    expect(nextSecond().at(-1)).toMatchObject({ type: 'renew', pressId: 1 });
  });

  test.each([
    ['the page is hidden', ({ fire }) => fire('visibilitychange')],
    ['the page is left', ({ fire }) => fire('pagehide')],
    ['Esc is pressed', ({ fire }) => fire('keydown', { key: 'Escape' })],
    ['the screen changes', ({ hold }) => hold.end('screen-change')],
    ['the host has ended it', ({ hold }) => hold.hostHolds(null)],
  ])('ends when %s', (_, happen) => {
    const page = latchedPage();
    happen(page);
    expect(page.sent.at(-1)).toMatchObject({ type: 'release', pressId: 1 });
    expect(page.nextSecond()).toEqual([]);
  });

  test('waits for the host to answer, but not for ever', () => {
    const { hold, sent, nextSecond } = openPage();
    hold.latch('run');
    hold.hostHolds(null);
    expect(nextSecond().at(-1)).toMatchObject({ type: 'renew' });
    hold.hostHolds(null);
    expect(sent.at(-1)).toMatchObject({ type: 'release' });
  });
});
