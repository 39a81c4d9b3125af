import { excerpt, InputError } from '../input-error';

/** The name of an element that stands for text with an expression in it, which is its `value`. */
export const TEXT = '#text';

/** An XML element. URDF says everything in attributes, so other text is not kept. */
export interface Element {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly Element[];
  readonly path: string;
  readonly line: number;
}

/** Bad input whose message already starts with its file and line. */
export class PlacedError extends InputError {}

export function faultAt({ path, line }: Pick<Element, 'path' | 'line'>, problem: string): Error {
  return new PlacedError(`${path}: line ${line}: ${problem}`);
}

export function childrenNamed(element: Element, name: string): Element[] {
  return element.children.filter((child) => child.name === name);
}

export function childNamed(element: Element, name: string): Element | undefined {
  return element.children.find((child) => child.name === name);
}

export function requiredAttribute(element: Element, name: string): string {
  const value = element.attributes.get(name);
  if (value !== undefined) return value;
  throw faultAt(element, `<${element.name}> has no ${name}. Add ${name}="…" to it.`);
}

/** A name, a path or an expression, for a message. */
export function shown(text: string): string {
  return excerpt(text, 160);
}

/** Names for a message, as many as can be read at a glance. */
export function listed(names: readonly string[]): string {
  const more = names.length > 12 ? ` and ${names.length - 12} more` : '';
  return names.slice(0, 12).map(shown).join(', ') + more;
}
