import { expect, it } from 'vitest';
import { joinAsScreen, until } from '../support/jogline-process';
import { describeIf } from '../support/requirements';
import { namesStall, rejectStall, RETRY_AFTER_STALL } from '../support/stalls';
import { missingForBrowser, openBrowser, SHELLS } from './shells';

const JOG = 'Jog Base plus';
const LAPSED = 'the screen stopped responding';

/** Ways to hold the jog. Each gives a way to insist on the old press, and a way to let go. */
const HOLDS = {
  async key({ page }) {
    await page.keyboard.down('q');
    // Playwright sends a key that is already down as a repeat.
    return { insist: () => page.keyboard.down('q'), letGo: () => page.keyboard.up('q') };
  },
  async mouse(pendant) {
    await pendant.press(JOG);
    return { letGo: () => pendant.page.mouse.up() };
  },
  async touch(pendant) {
    const { x, y } = await pendant.button(JOG).boundingBox();
    const screen = await pendant.page.context().newCDPSession(pendant.page);
    const touch = (type, touchPoints = []) =>
      screen.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', [{ x: x + 20, y: y + 20 }]);
    return { cancel: () => touch('touchCancel'), letGo: () => touch('touchEnd').catch(() => {}) };
  },
};

/** A real blur of the page's window. Playwright hides those that come from outside the page. */
function moveFocusOutOfWindow() {
  const frame = document.body.appendChild(document.createElement('iframe'));
  frame.contentWindow.focus();
  frame.remove();
  window.focus();
}

/** Playwright keeps its pages visible whatever is done to the window, so this one is staged. */
function hidePage() {
  Object.defineProperty(document, 'visibilityState', { value: 'hidden', configurable: true });
  document.dispatchEvent(new Event('visibilitychange'));
  delete document.visibilityState;
}

function freezePage() {
  const end = performance.now() + 500;
  while (performance.now() < end);
}

/** How the jog is held, what then happens, and what the banner must say. */
const LOSSES = {
  'the mouse is let go': ['mouse', (_, hold) => hold.letGo(), 'Ready'],
  'the key is let go': ['key', (_, hold) => hold.letGo().then(() => delete hold.insist), 'Ready'],
  'the touch is cancelled': ['touch', (_, hold) => hold.cancel(), 'the touch was interrupted'],
  'the window blurs': ['key', ({ page }) => page.evaluate(moveFocusOutOfWindow), 'lost focus'],
  'the window is hidden': ['mouse', ({ page }) => page.evaluate(hidePage), 'was hidden'],
  'the mode changes': ['key', (pendant) => pendant.choose('Step'), 'the mode changed'],
  'the frame changes': ['key', (pendant) => pendant.choose('Tool'), 'the jog frame changed'],
  'the screen changes': ['key', (pendant) => pendant.button('Setup').click(), 'screen changed'],
  'a field is clicked': ['key', ({ page }) => page.getByRole('searchbox').click(), 'a field took'],
  'the page freezes': ['mouse', ({ page }) => page.evaluate(freezePage), LAPSED],
  'Esc is pressed': ['mouse', ({ page }) => page.keyboard.press('Escape'), 'STOP was pressed'],
  'STOP is clicked': ['key', (pendant) => pendant.button('STOP').click(), 'STOP was pressed'],
};

/** Gives the banner after the loss, and how far the arm then moved with the control still down. */
async function loseLease(pendant, [how, lose]) {
  await pendant.button('Jog').click();
  await pendant.choose('Joint');
  await pendant.choose('Hold');
  const start = await pendant.joint('Base');
  const hold = await HOLDS[how](pendant);
  const giveUpAt = Date.now() + 3000;
  const hasMoved = async () => (await pendant.joint('Base')) > start + 0.2;
  await until(async () => (await hasMoved()) || Date.now() > giveUpAt);
  const wasMoving = await pendant.isMoving();

  await lose(pendant, hold);
  await until(async () => !(await pendant.isMoving()));
  const banner = await pendant.messages();
  await pendant.button('Jog').dispatchEvent('click');
  await pendant.rest();
  const stoppedAt = await pendant.joint('Base');
  await hold.insist?.();
  await pendant.rest();
  const creep = (await pendant.joint('Base')) - stoppedAt;
  await hold.letGo();
  return { wasMoving, banner, creep };
}

for (const shell of SHELLS) {
  describeIf(shell.missing, `losing the lease in ${shell.name}`, () => {
    it('stops the arm in each way, names the cause, and waits for a fresh press', async () => {
      const { pendant } = await shell.open();
      // The Jog screen has a search field once there are ten waypoints.
      for (let i = 1; i <= 10; i++) await pendant.record(`P${i}`);

      for (const [name, loss] of Object.entries(LOSSES)) {
        const cause = loss[2];
        let outcome = await loseLease(pendant, loss);
        // On a starved machine the lease can lapse first, which shows nothing about this loss.
        const isVoid = () =>
          !outcome.wasMoving || (!outcome.banner.includes(cause) && namesStall(outcome.banner));
        for (let tries = 1; tries < 10 && isVoid(); tries++)
          outcome = await loseLease(pendant, loss);
        const banner = expect.stringContaining(cause);
        expect({ name, ...outcome }).toEqual({ name, wasMoving: true, banner, creep: 0 });
      }
    }, 240_000);
  });
}

describeIf(missingForBrowser, 'two screens', () => {
  it.each([
    ['another takes control', (_, other) => other.send({ type: 'take-control' }), /took control/],
    ['the other says STOP', (_, other) => other.send({ type: 'stop' }), /STOP was pressed/],
    // A closing page may get word out before its socket goes.
    ['the controlling page closes', (page) => page.close(), /screen closed|hidden|lost focus/],
  ])('stop the arm when %s', RETRY_AFTER_STALL, async (_, lose, cause) => {
    const { pendant, page, url } = await openBrowser();
    const other = await joinAsScreen(url);
    await pendant.choose('Joint');
    await pendant.holdUntil(JOG, () => other.state.moving);
    const [base] = other.state.joints;
    await lose(page, other);
    await until(() => !other.state.moving);
    rejectStall(other.state.stop.message);
    expect(other.state.stop.message).toMatch(cause);
    expect(other.state.joints[0] - base).toBeLessThan(0.5);
  });
});
