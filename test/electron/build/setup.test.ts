import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot } from '../../support/jogline-process';
import { describeIf } from '../../support/requirements';
import { scratchFolder } from '../../support/scratch';

const lockfile = (packages) => JSON.stringify({ packages });

/** A clone whose npm and whose build only say that they were called. npm runs "prepare". */
function clone() {
  const root = scratchFolder();
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text, { mode: 0o755 });
  };
  cpSync(join(projectRoot, 'electron/build'), join(root, 'electron/build'), { recursive: true });
  write('electron/build/build.mjs', 'console.log("[build]")');
  write('bin/npm', `#!/bin/sh\necho "[install]"\nnode electron/build/setup.mjs`);
  write('core/arm/arm.ts', '');
  const zod = { 'node_modules/zod': { version: '4.0.0' } };
  const elsewhere = { 'node_modules/for-windows': { version: '1.0.0', optional: true } };
  write('package-lock.json', lockfile({ '': {}, ...zod, ...elsewhere }));
  return {
    root,
    write,
    finishSetup() {
      write('node_modules/.package-lock.json', lockfile(zod));
      write('dist/.built', String(Date.now() + 1000));
    },
    steps() {
      const env = { PATH: [join(root, 'bin'), dirname(process.execPath)].join(delimiter) };
      const { stderr } = spawnSync(process.execPath, [join(root, 'electron/build/setup.mjs')], {
        env,
      });
      return String(stderr).match(/\[\w+\]/g) ?? [];
    },
  };
}

describeIf(process.platform === 'win32' ? 'a POSIX shell' : null, 'set-up', () => {
  it('installs and builds a fresh clone, and then leaves it alone', () => {
    const project = clone();
    expect(project.steps()).toEqual(['[install]', '[build]']);
    project.finishSetup();
    expect(project.steps()).toEqual([]);
  });

  it('builds after a change to the source, and installs after a change of version', () => {
    const project = clone();
    project.finishSetup();
    const later = new Date(Date.now() + 60_000);
    utimesSync(join(project.root, 'core/arm/arm.ts'), later, later);
    expect(project.steps()).toEqual(['[build]']);
    project.write('package-lock.json', lockfile({ 'node_modules/zod': { version: '4.1.0' } }));
    expect(project.steps()).toEqual(['[install]', '[build]']);
  });
});
