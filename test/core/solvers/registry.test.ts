import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { METHODS } from '../../../core/solvers/registry';

it('has a full row in the manual for every method', () => {
  const page = readFileSync(new URL('../../../docs/methods.md', import.meta.url), 'utf8');
  const [table] = page.split('## Which to pick')[1].split('\n## ');
  const rows = table.split('\n').map((line) => line.split('|').slice(1, -1));
  const full = rows.filter((cells) => cells.length === 5 && cells.every((cell) => cell.trim()));
  const ids = full.map(([id]) => id.trim());
  expect(ids).toEqual(expect.arrayContaining(METHODS.map(({ id }) => `\`${id}\``)));
});
