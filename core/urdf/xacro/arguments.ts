import { InputError } from '../../input-error';
import { listed, shown } from '../element';
import { joinPath, nameOf, parentOf } from '../file-source';
import type { Packages } from '../packages';

export interface XacroArgument {
  name: string;
  /** The given value, or else the default. Null if it has neither. */
  value: string | null;
  /** Values with which a missing file would be found. */
  suggestions?: string[];
}

/** A xacro that cannot be read until this argument is given another value. */
export class UnclearArgument extends InputError {
  constructor(
    message: string,
    readonly argument: XacroArgument,
  ) {
    super(message);
  }
}

/** A xacro's arguments: those that were given, and those that it declares. */
export class Arguments {
  private readonly given: Map<string, string>;
  private readonly met = new Map<string, string | null>();

  constructor(given: Readonly<Record<string, string>>) {
    this.given = new Map(Object.entries(given));
  }

  get all(): XacroArgument[] {
    return Array.from(this.met, ([name, value]) => ({ name, value }));
  }

  /** Those that were given, but that the file never asked for. */
  get unused(): string[] {
    return [...this.given.keys()].filter((name) => !this.met.has(name));
  }

  /** The first default stands. */
  declare(name: string, fallback: () => string | null): void {
    this.met.set(name, this.given.get(name) ?? this.met.get(name) ?? fallback());
  }

  valueOf(name: string): string {
    this.declare(name, () => null);
    const value = this.met.get(name) ?? null;
    if (value !== null) return value;
    throw new UnclearArgument(`The argument ${shown(name)} has no default, and needs a value.`, {
      name,
      value,
    });
  }

  /** The error for a missing file whose path has an argument's value in it, if it has one. */
  blameFor(path: string, packages: Packages): UnclearArgument | null {
    let missing = path;
    while (!packages.list(parentOf(missing)) && parentOf(missing) !== missing) {
      missing = parentOf(missing);
    }
    const [folder, wanted, rest] = [parentOf(missing), nameOf(missing), path.slice(missing.length)];
    const blamed = this.all
      // A shorter value would be found by chance.
      .flatMap(({ name, value }) => (value && value.length > 1 ? [{ name, value }] : []))
      .filter(({ value }) => wanted.includes(value))
      .sort((a, b) => b.value.length - a.value.length)
      .at(0);
    if (!blamed) return null;

    const { name, value } = blamed;
    const before = wanted.slice(0, wanted.indexOf(value));
    const after = wanted.slice(before.length + value.length);
    const suggestions = (packages.list(folder) ?? [])
      .filter((one) => one.startsWith(before) && one.endsWith(after))
      .map((one) => one.slice(before.length, one.length - after.length))
      .filter((other) =>
        packages.existing(joinPath(folder, (wanted + rest).split(value).join(other))),
      )
      .sort();
    const others = suggestions.length > 0 ? ` There are files for ${listed(suggestions)}.` : '';
    return new UnclearArgument(
      `There is no file ${path}, as the argument ${shown(name)} is ${shown(value)}.${others}`,
      { name, value, suggestions },
    );
  }

  /** For a message about a path that may have a gap in it. */
  get emptyOnes(): string[] {
    return this.all.filter(({ value }) => value === '').map(({ name }) => name);
  }
}
