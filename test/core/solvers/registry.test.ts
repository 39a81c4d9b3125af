import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { METHODS } from '../../../core/solvers/registry';

it.each(['methods.md', 'methods/papers.md'])('has a full row in %s for every method', (name) => {
  const page = readFileSync(new URL(`../../../docs/${name}`, import.meta.url), 'utf8');
  const [table] = page.slice(page.indexOf('| Id ')).split('\n\n');
  const rows = table.split('\n').map((line) => line.split('|').slice(1, -1));
  const full = rows.filter((cells) => cells.length === 3 && cells.every((cell) => cell.trim()));
  const ids = full.map(([first]) => /`(.+)`/.exec(first)?.[1]);
  expect(ids).toEqual(expect.arrayContaining(METHODS.map(({ id }) => id)));
});
