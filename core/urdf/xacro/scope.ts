import { InputError } from '../../input-error';
import { shown, type Element } from '../element';
import { literal, type Namespace, type Value } from './values';

export interface Parameter {
  name: string;
  /** `^`: it takes the caller's property of the same name, if there is one. */
  inherits: boolean;
  fallback?: string;
}

export interface Macro {
  parameters: Parameter[];
  body: Element;
}

/** A property is computed when it is first used, so it may name one that is defined further on. */
type Property = { value: Value } | { compute: () => Value; started?: boolean };

/** The properties, macros and blocks of a file, of a macro call, or of an include with `ns`. */
export class Scope implements Namespace {
  readonly macros = new Map<string, Macro>();
  /** What each `insert_block` inserts. */
  readonly blocks = new Map<string, readonly Element[]>();
  private readonly properties = new Map<string, Property>();

  constructor(
    private readonly outer: Namespace,
    private readonly isInclude = false,
  ) {}

  private get parent(): Scope | null {
    return this.outer instanceof Scope ? this.outer : null;
  }

  get top(): Scope {
    return this.parent?.top ?? this;
  }

  /** Where `scope="parent"` puts a property: a macro's is its caller, not its own include. */
  get caller(): Scope {
    let scope = this.parent ?? this;
    while (!this.isInclude && scope.isInclude && scope.parent) scope = scope.parent;
    return scope;
  }

  set(name: string, value: Value): void {
    this.properties.set(name, { value: literal(value) });
  }

  defer(name: string, compute: () => Value): void {
    this.properties.set(name, { compute });
  }

  remove(name: string): void {
    this.properties.delete(name);
    this.parent?.remove(name);
  }

  has(name: string): boolean {
    return this.properties.has(name) || (this.parent?.has(name) ?? false);
  }

  lookUp(name: string): Value | undefined {
    const property = this.properties.get(name);
    if (!property) return this.outer.lookUp(name);
    if ('value' in property) return property.value;
    if (property.started) {
      throw new InputError(
        `The property ${shown(name)} is defined by itself. Give it a value, or lazy_eval="false".`,
      );
    }
    property.started = true;
    this.set(name, property.compute());
    return this.lookUp(name);
  }

  macro(name: string): Macro | undefined {
    return this.macros.get(name) ?? this.parent?.macro(name);
  }

  block(name: string): readonly Element[] | undefined {
    return this.blocks.get(name) ?? this.parent?.block(name);
  }
}

/** A name, then perhaps `:=`, `^|`, and a default that may hold spaces within quotes or brackets. */
const PARAMETER =
  /([^\s:=]+)(?:\s*:?=\s*(\^\|?)?((?:\$\{[^}]*\}?|\$\([^)]*\)?|'[^']*'|"[^"]*"|[^\s'"])*))?/g;

export function parseParameters(text: string): Parameter[] {
  return Array.from(text.matchAll(PARAMETER), ([, name, caret, fallback]) => ({
    name,
    inherits: caret !== undefined,
    fallback: fallback || undefined,
  }));
}
