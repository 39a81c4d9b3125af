import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { projectRoot } from '../support/jogline-process';
import { MUTATIONS } from './mutations.mjs';

describe('the table of mutations', () => {
  it('breaks each of the ten rules', () => {
    const rules = new Set(MUTATIONS.map(({ rule }) => rule));
    expect([...rules]).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  });

  it.each(MUTATIONS)('still fits the source: $name', ({ file, text, tests }) => {
    const source = readFileSync(join(projectRoot, file), 'utf8');
    expect(source.split(text).length - 1, `places in ${file} with ${text}`).toBe(1);
    const isMissing = (test) => !existsSync(join(projectRoot, 'test', `${test}.test.ts`));
    expect(tests.filter(isMissing)).toEqual([]);
  });
});
