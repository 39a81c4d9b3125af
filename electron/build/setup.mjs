// Installs and builds, each only if needed. It runs on a fresh clone, so it imports no package.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { buildStamp, root } from './paths.mjs';

const SOURCES = ['assets', 'core', 'docs', 'drivers', 'electron', 'renderer', 'README.md'];
const SETTINGS = ['package.json', 'package-lock.json', 'tsconfig.json'];

/**
 * @param {string} path
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(path) {
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

/** npm lists what it has installed, last of all, in a lockfile of its own. */
function isInstalled() {
  const installed = packagesIn(join(root, 'node_modules/.package-lock.json'));
  return Object.entries(packagesIn(join(root, 'package-lock.json'))).every(
    ([place, { version, optional }]) =>
      place === '' || optional || installed[place]?.version === version,
  );
}

/**
 * A folder's own time counts too, as it shows a deletion.
 * @param {string} path
 * @returns {number}
 */
function lastChange(path) {
  const status = statSync(path, { throwIfNoEntry: false });
  if (!status) return 0;
  const children = status.isDirectory() ? readdirSync(path) : [];
  return Math.max(status.mtimeMs, ...children.map((name) => lastChange(join(path, name))));
}

function isBuilt() {
  if (!existsSync(buildStamp)) return false;
  const built = Number(readFileSync(buildStamp, 'utf8'));
  return [...SOURCES, ...SETTINGS].every((name) => lastChange(join(root, name)) < built);
}

/**
 * Standard output is kept for Jogline's data, so the step's output goes to standard error.
 * @param {string} title
 * @param {string} command
 */
function step(title, command) {
  console.error(`${title}…`);
  const env = { ...process.env, JOGLINE_SETTING_UP: '1' };
  const { status } = spawnSync(command, { cwd: root, env, shell: true, stdio: ['ignore', 2, 2] });
  if (status === 0) return;
  console.error(`${title} failed. Mend the fault above, then try "${command}".`);
  process.exit(1);
}

// This is also npm's "prepare" script, which the install below would run a second time.
if (process.env.JOGLINE_SETTING_UP) process.exit(0);

// Within `npm install --global` of a git URL, npm hands its own settings down to us.
const INSTALL = 'npm ci --global=false --location=project --include=dev --no-audit --no-fund';
if (!isInstalled()) step('Installing packages', INSTALL);
if (!isBuilt()) step('Building Jogline', 'node electron/build/build.mjs');
