// `npm run test:mutations [-- RULE...]`: makes each mutation in a scratch copy, and runs its tests.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MUTATIONS } from './mutations.mjs';

const FOLDERS = ['assets', 'core', 'drivers', 'electron', 'renderer', 'test'];
const FILES = ['package.json', 'tsconfig.json', 'vitest.config.mts'];

const root = fileURLToPath(new URL('../..', import.meta.url));
const copy = mkdtempSync(join(tmpdir(), 'jogline-mutant-'));

/** Each test file's first failure, or null. A file that does not even load has shown nothing. */
function firstFailure(test) {
  const report = join(copy, 'report.json');
  const vitest = [join(root, 'node_modules/vitest/vitest.mjs'), 'run', `test/${test}.test.ts`];
  const options = ['--bail=1', '--reporter=json', `--outputFile=${report}`];
  rmSync(report, { force: true });
  // Files that are not mutated are then compiled only once.
  const cache = ['--experimental.fsModuleCache', `--experimental.fsModuleCachePath=${copy}/cache`];
  spawnSync(process.execPath, [...vitest, ...options, ...cache], { cwd: copy, stdio: 'ignore' });
  const { testResults } = JSON.parse(readFileSync(report, 'utf8'));
  const results = testResults.flatMap(({ assertionResults }) => assertionResults);
  const failure = results.find(({ status }) => status === 'failed');
  return failure ? `${failure.title}: ${failure.failureMessages[0].split('\n')[0]}` : null;
}

/** True if every one of its tests fails. */
function isCaught({ rule, name, file, text, replacement, tests }) {
  const path = join(copy, file);
  const source = readFileSync(path, 'utf8');
  console.log(`Rule ${rule}: ${name}`);
  writeFileSync(path, source.split(text).join(replacement));
  const failures = tests.map((test) => {
    const failure = firstFailure(test);
    console.log(`  ${test}: ${failure?.slice(0, 200) ?? 'NO TEST FAILS'}`);
    return failure;
  });
  writeFileSync(path, source);
  return !failures.includes(null);
}

try {
  for (const name of [...FOLDERS, ...FILES]) {
    cpSync(join(root, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'), 'junction');
  const rules = process.argv.slice(2).map(Number);
  const chosen = MUTATIONS.filter(({ rule }) => rules.length === 0 || rules.includes(rule));
  const caught = chosen.filter(isCaught).length;
  console.log(`${caught} of ${chosen.length} mutations were caught by all of their tests.`);
  process.exitCode = caught > 0 && caught === chosen.length ? 0 : 1;
} finally {
  rmSync(copy, { recursive: true, force: true });
}
