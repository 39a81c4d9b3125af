// Bundles everything into dist/. The targets are those of the oldest Electron that is tested.
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { writeDeclarations } from './declarations.mjs';
import { licenceNotices } from './licences.mjs';
import { manualFiles } from './manual.mjs';
import { buildStamp, dist, root } from './paths.mjs';

/** @type {import('esbuild').BuildOptions} */
const nodeSide = {
  entryPoints: {
    check: 'electron/host/check/thread-entry.ts',
    cli: 'electron/cli/main.ts',
    core: 'core/index.ts',
    hops: 'electron/host/inspection/thread-entry.ts',
    host: 'electron/host/desktop-entry.ts',
    main: 'electron/main/main.ts',
    preload: 'electron/preload/preload.ts',
  },
  outdir: dist,
  outExtension: { '.js': '.cjs' },
  platform: 'node',
  format: 'cjs',
  target: 'node18',
  // Electron loads from a packaged archive only through require.
  supported: { 'dynamic-import': false },
  mainFields: ['module', 'main'],
  // serialport and koffi have native parts. The last two are optional accelerators for ws.
  external: ['electron', 'serialport', 'koffi', 'bufferutil', 'utf-8-validate'],
};

/** @type {import('esbuild').BuildOptions} */
const screenSide = {
  entryPoints: {
    'import-worker': 'renderer/import-arm/worker/entry.ts',
    index: 'renderer/index.html',
    main: 'renderer/main.tsx',
    worker: 'renderer/worker/entry.ts',
  },
  outdir: join(dist, 'renderer'),
  platform: 'browser',
  format: 'iife',
  target: 'chrome114',
  minify: true,
  define: { 'process.env.NODE_ENV': '"production"' },
  loader: { '.html': 'copy', '.woff2': 'file', '.svg': 'file', '.png': 'file' },
};

/**
 * Nobody ever reads half a file, even while another build runs.
 * @param {string} path
 * @param {string | Uint8Array} contents
 */
async function replaceFile(path, contents) {
  const temporary = `${path}.${process.pid}.tmp`;
  await mkdir(dirname(path), { recursive: true });
  await writeFile(temporary, contents, { mode: path.endsWith('cli.cjs') ? 0o755 : 0o644 });
  await rename(temporary, path);
}

/**
 * Gives the paths of the files that went in.
 * @param {import('esbuild').BuildOptions} options
 */
async function bundle(options) {
  const { outputFiles, metafile } = await build({
    ...options,
    absWorkingDir: root,
    bundle: true,
    write: false,
    metafile: true,
    logLevel: 'warning',
  });
  await Promise.all(outputFiles.map((file) => replaceFile(file.path, file.contents)));
  return Object.keys(metafile.inputs);
}

async function writeBundles() {
  const sources = await Promise.all([bundle(nodeSide), bundle(screenSide)]);
  await replaceFile(join(dist, 'THIRD-PARTY-LICENCES.txt'), licenceNotices(sources.flat()));
  await replaceFile(join(dist, 'icon.png'), await readFile(join(root, 'assets/icon.png')));
}

async function writeManual() {
  for (const [name, contents] of manualFiles()) {
    await replaceFile(join(dist, 'manual', name), contents);
  }
}

const began = Date.now();
const results = await Promise.allSettled([writeBundles(), writeDeclarations(), writeManual()]);
const failure = results.find((result) => result.status === 'rejected');
if (failure) {
  // esbuild has already printed its own errors.
  if (!failure.reason.errors) console.error(failure.reason.message);
  process.exitCode = 1;
} else {
  await replaceFile(buildStamp, String(began));
}
