import { expect, it } from 'vitest';
import { manualFiles } from '../../../electron/build/manual.mjs';

it('makes a manual in which every link and picture leads somewhere', () => {
  const files = manualFiles();
  const pages = [...files].filter(([name]) => name.endsWith('.html'));
  const links = pages.flatMap(([page, html]) =>
    [...html.matchAll(/<\w+ [^>]*(?:href|src)="(.*?)"/g)].map(([, address]) => ({ page, address })),
  );
  const leadsNowhere = ({ address }) => {
    const [name, anchor] = address.split('#');
    return !files.has(name) || (anchor && !files.get(name).includes(`id="${anchor}"`));
  };
  expect(links.length).toBeGreaterThan(3 * pages.length);
  expect(links.filter(leadsNowhere)).toEqual([]);
});
