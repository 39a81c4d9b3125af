import { createRequire } from 'node:module';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import { buildSync } from 'esbuild';

/**
 * Loads a module of this folder as one bundle, as the host is shipped. Vitest's own loader reaches
 * every import through a getter, which slows the ticks by half. It also shares classes between test
 * files, and these are tapped.
 */
export function loadBundled(file: string) {
  const { outputFiles } = buildSync({
    entryPoints: [join(import.meta.dirname, file)],
    bundle: true,
    write: false,
    platform: 'node',
    packages: 'external',
  });
  const require = createRequire(import.meta.url);
  // The shared rigs import Vitest for scratch folders, of which a shift has none.
  const requireOthers = (name: string) => (name === 'vitest' ? {} : require(name));
  const module = { exports: {} };
  compileFunction(outputFiles[0].text, ['module', 'require'])(module, requireOthers);
  return module.exports;
}
