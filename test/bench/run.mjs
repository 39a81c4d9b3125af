// `npm run bench -- [NAME…] [--json]`. docs/performance.md says what each benchmark measures.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { startVitest } from 'vitest/node';

/** These are bundled as the product is, since Vitest's imports would slow them. */
const BUNDLED = ['ratios', 'hierarchies', 'inspection', 'levels', 'loik', 'recorder', 'zones'];
/** These drive the product through the tests' rigs, which need Vitest. */
const DRIVEN = ['desktop', 'shift'];

const { values, positionals } = parseArgs({
  options: { json: { type: 'boolean' } },
  allowPositionals: true,
});
const names = positionals.length > 0 ? positionals : ['ratios'];
const unknown = names.find((name) => ![...BUNDLED, ...DRIVEN].includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Use: ${[...BUNDLED, ...DRIVEN].join(', ')}.`);
  process.exit(2);
}

function runBundled(name) {
  const { outputFiles } = buildSync({
    entryPoints: [`test/bench/${name}.ts`],
    bundle: true,
    platform: 'node',
    format: 'esm',
    banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
    write: false,
  });
  const { status } = spawnSync(process.execPath, ['--expose-gc', '--input-type=module'], {
    input: outputFiles[0].text,
    stdio: ['pipe', 'inherit', 'inherit'],
    env: { ...process.env, ...(values.json && { JOGLINE_BENCH_JSON: '1' }) },
  });
  if (status !== 0) process.exitCode = 1;
}

async function runDriven(name) {
  const vitest = await startVitest('test', [], {
    config: false,
    watch: false,
    include: [`test/bench/${name}.ts`],
    execArgv: ['--expose-gc'],
    testTimeout: 3_600_000,
    disableConsoleIntercept: true,
  });
  await vitest.close();
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const name of names) {
  if (DRIVEN.includes(name)) await runDriven(name);
  else runBundled(name);
}
