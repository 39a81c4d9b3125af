import type { Contact, Hold } from './hold';

export function pointerContact(event: { pointerId: number }): Contact {
  return `pointer ${event.pointerId}`;
}

export function keyContact(event: { code: string }): Contact {
  return `key ${event.code}`;
}

/** Key repeat is no press, and neither is part of a shortcut. */
export function isFreshKey(
  event: Pick<KeyboardEvent, 'repeat' | 'ctrlKey' | 'altKey' | 'metaKey'>,
): boolean {
  return !(event.repeat || event.ctrlKey || event.altKey || event.metaKey);
}

/** The speed slider and the radio buttons are inputs too, but take no typing. */
export function isTextField(target: EventTarget | null): boolean {
  if (!target || !('type' in target)) return false;
  return ['text', 'search', 'textarea'].includes(String(target.type));
}

/**
 * Ends a hold on everything that the page as a whole can notice. These listen on the way down
 * from the window, so no control can swallow an event, or miss it by having been removed.
 */
export function endHoldOnPageEvents(hold: Hold, page: Window): void {
  const on = <Name extends keyof WindowEventMap>(
    name: Name,
    listener: (event: WindowEventMap[Name]) => void,
  ): void => page.addEventListener(name, listener, { capture: true });

  on('pointerup', (event) => hold.lift(pointerContact(event), 'let-go'));
  on('pointercancel', (event) => hold.lift(pointerContact(event), 'pointer-cancel'));
  on('lostpointercapture', (event) => hold.lift(pointerContact(event), 'pointer-cancel'));
  on('pointermove', (event) => {
    // With another mouse button down, letting go of the first gives no pointerup.
    if ((event.buttons & 1) === 0) hold.lift(pointerContact(event), 'let-go');
  });
  let heardEscape = false;
  on('keyup', (event) => {
    hold.lift(keyContact(event), 'let-go');
    if (event.key !== 'Escape') return;
    // An open drop-down list keeps Esc to itself, and lets the page see only that it was lifted.
    if (!heardEscape) hold.stop();
    heardEscape = false;
  });
  on('keydown', (event) => {
    if (event.key === 'Escape') {
      heardEscape = true;
      hold.stop();
    }
    // A jog key that is still down must not type into, or click, whatever has the focus now.
    if (event.repeat && hold.isDown(keyContact(event))) event.preventDefault();
    // macOS reports no key as lifted while Command is down.
    if (event.key === 'Meta') hold.abandon('blur');
  });
  on('focusin', (event) => {
    if (isTextField(event.target)) hold.end('field-focus');
  });
  on('pagehide', () => hold.abandon('hidden'));
  page.document.addEventListener('visibilitychange', () => hold.abandon('hidden'));

  // These two listen on the way up: an element's blur does not get that far, and a hold button
  // has by then declined the menu that a long touch asks for.
  page.addEventListener('blur', () => {
    heardEscape = false;
    hold.abandon('blur');
  });
  page.addEventListener('contextmenu', (event) => {
    if (!event.defaultPrevented) hold.abandon('blur');
  });
}
