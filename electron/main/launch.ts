// How the desktop app is started: by the command line, a file manager or a shortcut.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Written to standard output once the window and the host are up. */
export const LAUNCHED_LINE = 'Jogline is open.';

/** Written in its place by a second instance, which then ends. */
export const HANDED_OVER_LINE = 'Jogline is already open, so its window is used.';

/**
 * The job that a start asks for: the last argument that is no switch and no folder. Chromium adds
 * and reorders switches, and an Electron that is not packaged is also given the app's folder.
 */
export function jobInArguments(argv: string[], workingFolder: string): string | undefined {
  return argv
    .slice(1)
    .filter((argument) => !argument.startsWith('-'))
    .map((argument) => resolve(workingFolder, pathOf(argument)))
    .filter((path) => !isFolder(path))
    .at(-1);
}

/** Linux desktops may pass a `file:` address. One that is of no use fails as a missing file. */
function pathOf(argument: string): string {
  try {
    return fileURLToPath(argument);
  } catch {
    return argument;
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
