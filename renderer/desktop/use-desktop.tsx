import { useEffect } from 'react';
import type { DesktopRequest, MenuAction } from '../../core/pendant/messages';
import { showScreen } from '../frame/current-screen';
import { SCREENS } from '../frame/screens';
import { isTextField } from '../hold/page-events';
import { hold, useHeldControl } from '../hold/page-hold';
import { run } from '../host/client';
import { whyNotAtRest } from '../host/permissions';
import { hostNow, useHost } from '../host/store';
import { performJobAction } from '../job/actions';
import { closeDialog, openDialog, useDialog } from '../parts/dialog';
import { notify } from '../parts/notices';
import { AboutDialog } from './about-dialog';

/** Fills the desktop app's menus, and does what it asks. In a browser this does nothing. */
export function useDesktop(): void {
  const recentJobs = useHost(({ settings }) => settings.recentJobs);
  const openPath = useHost(({ job }) => job.path);

  useEffect(() => window.jogline?.onRequest(obey), []);
  useEffect(() => {
    window.jogline?.fillMenus({
      screens: SCREENS.map(({ name }) => name),
      recentJobs: recentJobs.filter(({ path }) => path !== openPath),
    });
  }, [recentJobs, openPath]);
  useEffect(() => {
    window.addEventListener('keydown', keepKeyboardWhileHeld);
    return () => window.removeEventListener('keydown', keepKeyboardWhileHeld);
  }, []);
}

/** A tap on Alt would give the keyboard to the menu bar, where the next Esc is no STOP. */
function keepKeyboardWhileHeld(event: KeyboardEvent): void {
  if (event.key === 'Alt' && useHeldControl.getState() !== null) event.preventDefault();
}

function obey(request: DesktopRequest): void {
  switch (request.type) {
    case 'job-action':
      return actOnJobOrText(request.action);
    case 'open-job':
      return void openJob(request.path);
    case 'show-screen':
      return unlessInDialog(() => showScreen(request.name));
    case 'show-about':
      return unlessInDialog(() => openDialog(<AboutDialog />));
    case 'menu-opened':
      // Unlike a blur, this ends an automatic run too, since the menu would swallow Esc.
      return hold.abandon('screen-change');
    case 'stop':
      return hold.stop();
  }
}

function actOnJobOrText(action: MenuAction): void {
  if (action !== 'undo' && action !== 'redo') performJobAction(action);
  else if (isTextField(document.activeElement)) document.execCommand(action);
  else unlessInDialog(() => performJobAction(action));
}

/** A dialog may hold what the operator has typed, and hides what lies behind it. */
function unlessInDialog(action: () => void): void {
  if (useDialog.getState().dialog) notify('Close the dialog first.');
  else action();
}

/** It may come from a double click in a file manager, which must never end a run. */
async function openJob(path: string): Promise<void> {
  const host = hostNow();
  if (path === host.job.path) return;
  const whyNot = whyNotAtRest(host);
  if (whyNot !== null) notify(`${path} was not opened. ${whyNot}`, 'error');
  else if (await run({ type: 'open-job', path })) closeDialog();
}
