import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './paths.mjs';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const NOTICE_FILE = /^(licen[cs]e|copying|notice)/i;

/**
 * The notices that must go with the packages that are bundled into Jogline.
 * @param {string[]} sources The paths of the files that were bundled.
 */
export function licenceNotices(sources) {
  const bundled = sources.filter((path) => !path.startsWith('(disabled)'));
  const folders = new Set(bundled.flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []));
  return [...folders]
    .sort()
    .map(noticeOf)
    .join(`\n${'-'.repeat(80)}\n\n`);
}

/** @param {string} folder */
function noticeOf(folder) {
  const read = (/** @type {string} */ name) => readFileSync(join(root, folder, name), 'utf8');
  const { name, version, license = 'see below' } = JSON.parse(read('package.json'));
  const texts = readdirSync(join(root, folder), { withFileTypes: true })
    .filter((entry) => entry.isFile() && NOTICE_FILE.test(entry.name))
    .map((entry) => read(entry.name).trim());
  return `${[`${name} ${version} (${license})`, ...texts].join('\n\n')}\n`;
}
