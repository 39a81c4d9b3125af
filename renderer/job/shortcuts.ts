import { useEffect } from 'react';
import { isTextField } from '../hold/page-events';
import { useDialog } from '../parts/dialog';
import { performJobAction } from './actions';

/** The usual keys for undo and redo. */
export function useJobShortcuts(): void {
  useEffect(() => {
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);
}

function onKey(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  if (isTextField(event.target) || useDialog.getState().dialog) return;
  const key = event.key.toLowerCase();
  if (key !== 'z' && key !== 'y') return;
  // This also keeps the menu bar's accelerator from doing it a second time.
  event.preventDefault();
  performJobAction(key === 'y' || event.shiftKey ? 'redo' : 'undo');
}
