import { notify } from './notices';

const LONG_TOUCH_MILLISECONDS = 700;
const HELD_OR_DRAGGED = '.hold-button, .step-grip, .slider, .field';

function showTitleAround(target: EventTarget | null): boolean {
  const title = target instanceof Element && target.closest('[title]')?.getAttribute('title');
  if (title) notify(title);
  return Boolean(title);
}

/** Only a mouse can hover. For a finger or a keyboard, this shows a title as a notice. */
export function showTitlesWithoutHover(page: Window): void {
  let longTouch: number | undefined;
  page.addEventListener('pointerdown', ({ pointerType, target }) => {
    page.clearTimeout(longTouch);
    if (pointerType === 'mouse' || !(target instanceof Element)) return;
    if (target.closest(HELD_OR_DRAGGED)) return;
    longTouch = page.setTimeout(() => showTitleAround(target), LONG_TOUCH_MILLISECONDS);
  });
  for (const name of ['pointerup', 'pointercancel']) {
    page.addEventListener(name, () => page.clearTimeout(longTouch));
  }

  // The keyboard's menu key, and a long touch where the system knows one first.
  page.addEventListener('contextmenu', (event) => {
    const isMouse = event.pointerType === 'mouse' && event.button === 2;
    const isField = event.target instanceof Element && event.target.matches('.field');
    if (event.defaultPrevented || isMouse || isField) return;
    if (showTitleAround(event.target)) event.preventDefault();
  });
  // A press on a disabled field lands on what is around it.
  page.addEventListener('click', ({ target }) => {
    if (target instanceof Element && target.querySelector(':scope > :disabled')) {
      showTitleAround(target);
    }
  });
}
