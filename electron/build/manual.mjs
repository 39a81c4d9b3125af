// The README and docs/ as web pages, for the desktop app's Help menu.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Marked } from 'marked';
import { root } from './paths.mjs';

const MANUAL_FILE = /^(README\.md|docs\/.*\.(md|png|svg))$/;

/**
 * The app serves one flat folder, so "docs/drivers/elmo.md" becomes "drivers-elmo.html".
 * @param {string} path
 */
function flatName(path) {
  if (path === 'README.md') return 'index.html';
  return posix.relative('docs', path).replaceAll('/', '-').replace(/\.md$/, '.html');
}

/**
 * The anchor that GitHub gives a heading, which is what the pages link to.
 * @param {string} heading
 */
function anchorOf(heading) {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

/**
 * A link that leaves the manual is left as text.
 * @param {string} path
 */
function pageFor(path) {
  /** @param {string} href */
  const addressOf = (href) => {
    const [file, anchor] = href.split('#');
    const target = file === '' ? path : posix.join(posix.dirname(path), file);
    const isInside = !file.includes(':') && MANUAL_FILE.test(target);
    return isInside ? flatName(target) + (anchor ? `#${anchor}` : '') : null;
  };
  const markdown = new Marked({
    walkTokens(token) {
      if (token.type === 'image') token.href = addressOf(token.href) ?? '';
    },
    renderer: {
      heading({ depth, text, tokens }) {
        return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      link({ href, tokens }) {
        const [address, words] = [addressOf(href), this.parser.parseInline(tokens)];
        return address ? `<a href="${address}">${words}</a>` : words;
      },
    },
  });
  return [
    '<!doctype html><html lang="en"><meta charset="utf-8"><title>Jogline manual</title>',
    '<link rel="stylesheet" href="manual.css">',
    '<nav><a href="index.html#manual">Contents</a></nav>',
    `<main>${markdown.parse(readFileSync(join(root, path), 'utf8'), { async: false })}</main>`,
  ].join('\n');
}

/** @returns {Map<string, string | Uint8Array>} The contents of each file, by its name. */
export function manualFiles() {
  const docs = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })
    .map((path) => `docs/${path.replaceAll('\\', '/')}`)
    .filter((path) => MANUAL_FILE.test(path));

  const files = new Map();
  files.set('manual.css', readFileSync(join(root, 'electron/build/manual.css')));
  for (const path of ['README.md', ...docs]) {
    const contents = path.endsWith('.md') ? pageFor(path) : readFileSync(join(root, path));
    files.set(flatName(path), contents);
  }
  return files;
}
