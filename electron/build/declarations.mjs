import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { dist, root } from './paths.mjs';

/** The two files that say what `jogline/core` is. No other type is published. */
const PUBLIC_FILES = ['core/index.ts', 'core/library/types.ts'];

/** They spell out every type, so no other file is read. `npm run typecheck` does the checking. */
export async function writeDeclarations() {
  const compiler = join(root, 'node_modules/typescript/bin/tsc');
  const emit = ['--declaration', '--emitDeclarationOnly', '--outDir', join(dist, 'types')];
  const alone = ['--ignoreConfig', '--noCheck', '--noResolve', '--rootDir', 'core'];
  await promisify(execFile)(process.execPath, [compiler, ...emit, ...alone, ...PUBLIC_FILES], {
    cwd: root,
  }).catch((error) => {
    throw new Error(`The types could not be written. ${error.stdout || error.message}`);
  });
}
