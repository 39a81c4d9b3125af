import type { MenuAction } from '../../core/pendant/messages';
import { decodeText } from '../../core/tables/decode';
import { hold } from '../hold/page-hold';
import { run } from '../host/client';
import { whyNoChanges } from '../host/permissions';
import { hostNow } from '../host/store';
import { closeDialog, openDialog } from '../parts/dialog';
import { notify } from '../parts/notices';
import { FileDialog } from './file-dialog';
import { NewJobDialog } from './new-job-dialog';

/** Half of what one message to the host may hold, as quotes and line ends double in it. */
const LARGEST_COPY_BYTES = 16 * 2 ** 20;

/** The same actions serve the job menu, the desktop's menu bar and the keyboard. */
export function performJobAction(action: MenuAction): void {
  const whyNot = whyNoChanges(hostNow());
  if (whyNot !== null) return notify(whyNot);
  switch (action) {
    case 'new-job':
      return openDialog(<NewJobDialog />);
    case 'open-job':
      return void chooseFile('open');
    case 'save-job-as':
      return void chooseFile('save');
    case 'undo':
    case 'redo':
      return void stepHistory(action);
  }
}

/** The desktop app opens the file itself. A browser does not tell where it is, so it gets a copy. */
export async function openDroppedJob(file: File): Promise<void> {
  const path = window.jogline?.pathOf(file);
  if (path) {
    if (await run({ type: 'open-job', path })) closeDialog();
    return;
  }
  if (file.size > LARGEST_COPY_BYTES) {
    return notify(`${file.name} is too large to drop. Use Open in the job menu.`, 'error');
  }
  const { text } = decodeText(new Uint8Array(await file.arrayBuffer()), 'utf-8');
  if (!(await run({ type: 'open-job-copy', name: file.name, text }))) return;
  closeDialog();
  notify(`This is a copy of ${file.name}. Changes are saved to ${hostNow().job.path}.`);
}

async function chooseFile(purpose: 'open' | 'save'): Promise<void> {
  const desktop = window.jogline;
  if (!desktop) return openDialog(<FileDialog key={purpose} purpose={purpose} />);
  hold.end('screen-change');
  closeDialog();
  const near = hostNow().job.path;
  if (purpose === 'open') {
    const path = await desktop.chooseJobToOpen(near);
    if (path !== null) await run({ type: 'open-job', path });
  } else {
    const path = await desktop.chooseJobToSave(near);
    if (path !== null) await run({ type: 'save-job-as', path, overwrite: true });
  }
}

/** Says what changed, as it may be on another screen or far down a list. */
async function stepHistory(direction: 'undo' | 'redo'): Promise<void> {
  const label = hostNow().job[direction];
  if (label === null) return notify(`There is nothing to ${direction}.`);
  const done = await run({ type: direction });
  if (done) notify(`${direction === 'undo' ? 'Undone' : 'Redone'}: ${label}.`);
}
