import { constants, setPriority } from 'node:os';

/**
 * Has the calling thread give way to the control tick and the screen when processors are short.
 * Only Linux keeps a priority for each thread: elsewhere this would lower the tick's too.
 */
export function yieldToControl(): void {
  if (process.platform !== 'linux') return;
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is lower than that already, and may not be raised.
  }
}
