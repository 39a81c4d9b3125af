import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.woff2': 'font/woff2',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

interface ScreenFile {
  body: Buffer;
  headers: Record<string, string>;
}

/** The page may load its own files, and reach nothing but `socketOrigin`, if that is given. */
function contentPolicy(socketOrigin: string | null): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "font-src 'self'",
    "img-src 'self' data:",
    `connect-src ${socketOrigin ?? "'none'"}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** A file of the built screen, for the server and the desktop app alike; null if there is none. */
export async function screenFile(
  folder: string,
  urlPath: string,
  socketOrigin: string | null,
): Promise<ScreenFile | null> {
  // The build puts every file straight into one folder, so a plain name is all that is accepted.
  const name = urlPath === '/' ? 'index.html' : /^\/(\w[\w.-]*)$/.exec(urlPath)?.[1];
  const type = CONTENT_TYPES[extname(name ?? '')];
  if (!name || !type) return null;
  const body = await readFile(join(folder, name)).catch(() => null);
  if (!body) return null;
  const headers = {
    'Content-Type': type,
    'Content-Security-Policy': contentPolicy(socketOrigin),
    'X-Content-Type-Options': 'nosniff',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'no-referrer',
    'Cache-Control': 'no-store',
  };
  return { body, headers };
}
