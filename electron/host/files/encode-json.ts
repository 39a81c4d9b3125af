import { setImmediate as letOthersRun } from 'node:timers/promises';

/** Characters that are turned into bytes at one go, so that no file holds up a control tick. */
const SLICE = 32_000;
const LONG_LIST = 100;

/** The text of each item of a long list. An edit replaces a few items, and changes none in place. */
const texts = new WeakMap<object, { indent: string; text: string }>();

/** Indented JSON, with each list of numbers on one line, so that people can read and diff it. */
export async function encodeJson(value: unknown): Promise<Uint8Array> {
  const slices: Uint8Array[] = [];
  let text = '';
  for (const piece of piecesOf(value, '')) {
    text += piece;
    if (text.length < SLICE) continue;
    slices.push(Buffer.from(text));
    text = '';
    await letOthersRun();
  }
  return joinSlices([...slices, Buffer.from(`${text}\n`)]);
}

/** Buffer.concat in turns: filling megabytes of new memory takes longer than a tick. */
async function joinSlices(slices: Uint8Array[]): Promise<Uint8Array> {
  const bytes = Buffer.allocUnsafe(slices.reduce((sum, slice) => sum + slice.length, 0));
  let end = 0;
  for (const slice of slices) {
    if (end > 0) await letOthersRun();
    bytes.set(slice, end);
    end += slice.length;
  }
  return bytes;
}

function* piecesOf(value: unknown, indent: string): Generator<string> {
  if (typeof value !== 'object' || value === null) return yield JSON.stringify(value);
  const isList = Array.isArray(value);
  const isLong = isList && value.length > LONG_LIST;
  if (isLong && !(value[0] instanceof Object)) return yield JSON.stringify(value);
  if (isList && value.every((item) => typeof item === 'number' || item === null)) {
    return yield JSON.stringify(value).replaceAll(',', ', ');
  }

  const inner = `${indent}  `;
  let separator = '';
  yield isList ? '[\n' : '{\n';
  for (const [key, item] of isList ? value.entries() : Object.entries(value)) {
    if (item === undefined) continue;
    yield separator + inner + (isList ? '' : `${JSON.stringify(key)}: `);
    separator = ',\n';
    if (isLong && item instanceof Object) yield rememberedText(item, inner);
    else yield* piecesOf(item, inner);
  }
  yield `\n${indent}${isList ? ']' : '}'}`;
}

function rememberedText(item: object, indent: string): string {
  const known = texts.get(item);
  if (known?.indent === indent) return known.text;
  const text = [...piecesOf(item, indent)].join('');
  texts.set(item, { indent, text });
  return text;
}
