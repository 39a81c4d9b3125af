import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { jobInArguments } from '../../../electron/main/launch';
import { scratchFolder } from '../../support/scratch';

it('finds the job among the arguments of any kind of start', () => {
  const folder = scratchFolder();
  const job = join(folder, 'Zelle ü #1.jogline');
  const found = (...words: string[]) => jobInArguments(['jogline-desktop', ...words], folder);

  expect(found()).toBeUndefined();
  expect(found('--no-sandbox', '.', '-psn_0_1')).toBeUndefined();
  expect(found(folder, '--allow-file-access-from-files', job)).toBe(job);
  expect(found('Zelle ü #1.jogline', '--no-sandbox')).toBe(job);
  expect(found('other.jogline', pathToFileURL(job).href)).toBe(job);
});
