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

/** A xacro that cannot be read with its arguments as they are. `args` are those to blame. */
export class UnclearArguments extends InputError {
  constructor(
    message: string,
    readonly args: XacroArgument[],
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
    throw new UnclearArguments(`The argument ${shown(name)} has no default, and needs a value.`, [
      { name, value },
    ]);
  }

  /** The error for a missing file whose path has an argument's value in it, if it has one. */
  blameFor(path: string, packages: Packages): UnclearArguments | null {
    let missing = path;
    while (!packages.list(parentOf(missing)) && parentOf(missing) !== missing) {
      missing = parentOf(missing);
    }
    const folder = parentOf(missing);
    const blamed = this.all.flatMap(({ name, value }) => {
      // A shorter value would be found by chance.
      if (value === null || value.length < 2 || !nameOf(missing).includes(value)) return [];
      const [before, ...rest] = nameOf(missing).split(value);
      const after = rest.join(value);
      const suggestions = (packages.list(folder) ?? [])
        .filter((one) => one.startsWith(before) && one.endsWith(after))
        .filter((one) => packages.existing(joinPath(folder, one + path.slice(missing.length))))
        .map((one) => one.slice(before.length, one.length - after.length))
        .sort();
      return [{ name, value, suggestions }];
    });
    if (blamed.length === 0) return null;
    const { name, value, suggestions } = blamed.sort((a, b) => b.value.length - a.value.length)[0];
    const others = suggestions.length > 0 ? ` There are files for ${listed(suggestions)}.` : '';
    return new UnclearArguments(
      `There is no file ${path}, as the argument ${shown(name)} is ${shown(value)}.${others}`,
      [{ name, value, suggestions }],
    );
  }
}
