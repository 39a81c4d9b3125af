import { parseXml, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { decodeText } from '../tables/decode';
import { MAX_ELEMENTS, MAX_NESTING } from './bounds';
import { faultAt, PlacedError, TEXT, type Element } from './element';

const DECLARED_ENCODING = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/;
const DECLARATION_BYTES = 200;
/** One that is never closed runs to the end, so that the search stays linear. */
const NOT_MARKUP = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)/g;

/** The root element of an XML file. Entities are never expanded, beyond XML's own five. */
export function readXml(bytes: Uint8Array, path: string, warnings: string[]): Element {
  const text = withoutComments(decodeRobotText(bytes, warnings));
  if (!/^\s*</.test(text)) {
    const cause = text.trim() === '' ? 'The file is empty' : 'This is not XML';
    throw new PlacedError(`${path}: ${cause}. Choose a URDF or xacro file.`);
  }
  const lineAt = lineCounter(text);
  const entity = text.indexOf('<!ENTITY');
  if (entity >= 0) {
    const cure = 'Write its text out in full, or use a xacro property.';
    throw faultAt({ path, line: lineAt(entity) }, `XML entities are not expanded. ${cure}`);
  }
  requireModestTree(text, path);

  const convert = ({ name, attributes, children, start }: XmlElement): Element => ({
    name,
    attributes: new Map(Object.entries(attributes)),
    path,
    line: lineAt(start),
    children: children.flatMap((child): Element[] => {
      if (child instanceof XmlElement) return [convert(child)];
      if (!(child instanceof XmlText) || !child.text.includes('${')) return [];
      const value = new Map([['value', child.text]]);
      const line = lineAt(child.start + child.text.indexOf('${'));
      return [{ name: TEXT, attributes: value, path, line, children: [] }];
    }),
  });
  return convert(parse(text, path));
}

function parse(text: string, path: string): XmlElement {
  try {
    const { root } = parseXml(text, { includeOffsets: true });
    if (root) return root;
    throw new PlacedError(`${path}: The file has no element. Choose a URDF or xacro file.`);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const reason = error.message.split(' (line ')[0].slice(0, 160);
    const place = { path, line: error.line };
    throw faultAt(place, `This is not valid XML: ${reason}. Correct it at or before that line.`);
  }
}

/**
 * A declaration is believed only if the bytes are not Unicode, as editors save a file in another
 * encoding and leave its first line alone. A wrong code page can garble a name but never a number.
 */
export function decodeRobotText(bytes: Uint8Array, warnings: string[]): string {
  const attempt = (encoding?: string): string | null => {
    try {
      return decodeText(bytes, encoding).text;
    } catch {
      return null;
    }
  };
  const head = new TextDecoder().decode(bytes.subarray(0, DECLARATION_BYTES));
  const declared = DECLARED_ENCODING.exec(head)?.[1];
  let text = attempt('utf-8') ?? (declared && !/^utf/i.test(declared) ? attempt(declared) : null);
  if (text === null) {
    text = attempt() ?? new TextDecoder().decode(bytes);
    warnings.push('A file is not in UTF-8. If a name looks wrong, save the file as UTF-8.');
  }
  // Some programs end a file with a zero byte or with Ctrl-Z.
  const end = ['\0', '\x1a'].includes(text.slice(-1)) ? -1 : undefined;
  return text
    .slice(0, end)
    .replace(/^\uFEFF+/, '')
    .replace(/\r\n?/g, '\n');
}

/** ROS takes "--" within a comment and text before the declaration, which strict XML does not. */
function withoutComments(text: string): string {
  return text.replace(NOT_MARKUP, (found) =>
    /(?:--|\]\]|\?)>$/.test(found.slice(-3)) ? found.replace(/[^\n]+/g, '') : found,
  );
}

/** Checked before parsing, which recurses and holds the whole tree. */
function requireModestTree(text: string, path: string): void {
  const refuse = (offset: number, problem: string): never => {
    throw faultAt({ path, line: lineCounter(text)(offset) }, problem);
  };
  let depth = 0;
  let count = 0;
  for (const { 0: mark, index } of text.matchAll(/<\/|<(?!!)|\/>/g)) {
    depth += mark === '<' ? 1 : -1;
    if (depth > MAX_NESTING) {
      refuse(index, `Elements are nested more than ${MAX_NESTING} deep. Close those above.`);
    }
    if (mark === '<' && ++count > MAX_ELEMENTS) {
      refuse(index, `There are more than ${MAX_ELEMENTS} elements. Keep only the arm's.`);
    }
  }
}

/** Gives the line of each offset, for offsets in rising order. */
function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let nextBreak = text.indexOf('\n');
  return (offset) => {
    for (; nextBreak >= 0 && nextBreak < offset; line++) {
      nextBreak = text.indexOf('\n', nextBreak + 1);
    }
    return line;
  };
}
