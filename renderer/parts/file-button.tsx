import type { LucideIcon } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { errorMessage } from '../../core/input-error';
import { chosenFiles, type BroughtFile } from '../drop/brought-files';
import { hold } from '../hold/page-hold';
import { Button } from './button';
import { notify } from './notices';

interface FileButtonProps {
  /** One file, unless this says otherwise. */
  takes?: 'files' | 'folder';
  /** Of the file input behind it. */
  label: string;
  accept?: string;
  icon: LucideIcon;
  unavailable?: string | null;
  onFiles: (files: BroughtFile[]) => void;
  children: string;
}

/** Opens the system's file dialog, in a browser and in the desktop app alike. */
export function FileButton(props: FileButtonProps): ReactNode {
  const { takes, label, accept, onFiles, ...button } = props;
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button
        {...button}
        onClick={() => {
          hold.end('screen-change');
          input.current?.click();
        }}
      />
      <input
        ref={input}
        hidden
        type="file"
        aria-label={label}
        accept={accept}
        multiple={takes === 'files'}
        {...(takes === 'folder' && { webkitdirectory: '' })}
        onChange={({ target }) => {
          try {
            const files = chosenFiles(target.files);
            if (files.length > 0) onFiles(files);
          } catch (error) {
            notify(errorMessage(error), 'error');
          }
          // So that the same file can be chosen again once it is mended.
          target.value = '';
        }}
      />
    </>
  );
}
