import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { METHODS } from '../../../core/solvers/registry';

it('has a full row in the manual for every method', () => {
  const page = readFileSync(new URL('../../../docs/methods/papers.md', import.meta.url), 'utf8');
  const [table] = page.slice(page.indexOf('| Id ')).split('\n\n');
  const rows = table.split('\n').map((line) => line.split('|').slice(1, -1));
  const full = rows.filter((cells) =>
    /\S \*\*Pick it when:\*\* \S.*\S \*\*Ours:\*\* \S/.test(cells.join()),
  );
  const ids = full.map(([first]) => /`(.+)`/.exec(first)?.[1]);
  expect(ids).toEqual(expect.arrayContaining(METHODS.map(({ id }) => id)));
});
