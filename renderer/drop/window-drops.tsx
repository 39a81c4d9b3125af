import { FileUp } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { errorMessage } from '../../core/input-error';
import { isTextField } from '../hold/page-events';
import { hold } from '../hold/page-hold';
import { whyNoChanges } from '../host/permissions';
import { hostNow } from '../host/store';
import { isImportingUrdf, openUrdfImport } from '../import-arm/urdf/urdf-dialog';
import { openDroppedJob } from '../job/actions';
import { notify } from '../parts/notices';
import { openCalibrationFile } from '../ur/calibration-dialog';
import { droppedFiles, type BroughtFile } from './brought-files';
import './drop.css';
import { dropKind } from './kinds';
import { openTable } from './table-dialog';

/** A drag says where it is several times a second, and not always that it has left. */
const DRAG_SILENCE_MILLISECONDS = 700;

const hasFiles = (event: DragEvent): boolean =>
  event.dataTransfer?.types.includes('Files') ?? false;

/** Takes files anywhere in the window, and says so while they are held over it. */
export function WindowDrops(): ReactNode {
  const [hovering, setHovering] = useState(false);

  useEffect(() => {
    let silence: ReturnType<typeof setTimeout> | undefined;
    const onDragOver = (event: DragEvent): void => {
      if (!hasFiles(event) && isTextField(event.target)) return;
      event.preventDefault();
      // While something is dragged, the page is not told of fingers and keys lifting.
      hold.abandon('blur');
      setHovering(hasFiles(event));
      clearTimeout(silence);
      silence = setTimeout(() => setHovering(false), DRAG_SILENCE_MILLISECONDS);
    };
    const onDrop = (event: DragEvent): void => {
      if (!hasFiles(event) && isTextField(event.target)) return;
      hold.abandon('blur');
      setHovering(false);
      receive(event);
    };
    const listeners = new AbortController();
    const options = { capture: true, signal: listeners.signal };
    window.addEventListener('dragover', onDragOver, options);
    window.addEventListener('drop', onDrop, options);
    return () => {
      listeners.abort();
      clearTimeout(silence);
    };
  }, []);

  if (!hovering) return null;
  return (
    <div className="drop-hint">
      <p className="panel row">
        <FileUp aria-hidden />
        Drop a job, an arm’s files or folder, a UR calibration or a table
      </p>
    </div>
  );
}

function receive(event: DragEvent): void {
  const data = event.dataTransfer;
  if (!data) return event.preventDefault();
  const take = (): void => {
    // Left to itself, the browser would show the file in place of the pendant.
    event.preventDefault();
    event.stopImmediatePropagation();
    if (!hasFiles(event)) return;
    droppedFiles(data)
      .then(route)
      .catch((error: unknown) => notify(errorMessage(error), 'error'));
  };
  const found = dropKind(Array.from(data.files, ({ name }) => name));
  const mayBeTable = !hasFiles(event) || ('kind' in found && found.kind === 'table');
  if (!mayBeTable) return take();
  // A page or dialog that is waiting for a table comes first. This listener is the last to hear.
  window.addEventListener('drop', () => event.defaultPrevented || take(), { once: true });
}

async function route(files: BroughtFile[]): Promise<void> {
  const whyNot = whyNoChanges(hostNow());
  if (whyNot !== null) return notify(whyNot);
  const found = dropKind(files.map(({ path }) => path));
  const kind = 'kind' in found ? found.kind : null;
  // What a xacro lacks may be of any kind.
  if (isImportingUrdf() && kind !== 'job' && kind !== 'table') return openUrdfImport(files);
  if ('refusal' in found) return notify(found.refusal, 'error');
  switch (found.kind) {
    case 'arm':
      return openUrdfImport(files);
    case 'job':
      return openDroppedJob(files[0].file);
    case 'calibration':
      return openCalibrationFile(files[0].file);
    case 'table':
      return openTable(files[0].file);
  }
}
