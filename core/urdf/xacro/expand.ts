import { InputError } from '../../input-error';
import { MAX_ELEMENTS } from '../bounds';
import { faultAt, listed, PlacedError, requiredAttribute, shown } from '../element';
import { TEXT, type Element } from '../element';
import { parentOf } from '../file-source';
import { UnclearArgument, type Arguments } from './arguments';
import type { Documents } from './documents';
import { parseParameters, Scope, type Macro } from './scope';
import { Substitution } from './substitution';
import { Budget, described, isTrue, literal, type Namespace, type Value } from './values';

const PREFIX = 'xacro:';
/** A call sets up a scope, and searches every one around it. */
const STEPS_PER_CALL = 25;
const DEFINITION = /^xacro:(?:property|macro|include|arg|if|unless)$/;
/** In old xacro these needed no prefix, and neither did a macro's call. */
const BARE_DIRECTIVES = new Set(['property', 'macro', 'include', 'insert_block', 'if', 'unless']);
const URDF_ELEMENTS = new Set(
  'link joint origin axis limit mimic parent child visual collision geometry material mesh box cylinder sphere color inertial inertia transmission gazebo'.split(
    ' ',
  ),
);

/** An element whose attributes and children are still being added. */
interface Draft extends Element {
  attributes: Map<string, string>;
  children: Element[];
}

/** Many a xacro is named .urdf, and many a plain URDF has xacro's namespace or a call left in it. */
export function isXacro(root: Element): boolean {
  const mayCompute = root.attributes.has('xmlns:xacro');
  const usesXacro = ({ name, attributes, children }: Element): boolean =>
    DEFINITION.test(name) ||
    (mayCompute && [...attributes.values()].some((value) => value.includes('${'))) ||
    children.some(usesXacro);
  return /\.xacro$/i.test(root.path) || usesXacro(root);
}

/** The plain URDF that a xacro stands for. Each element keeps the file and line that made it. */
export function expandXacro(
  root: Element,
  documents: Documents,
  args: Arguments,
  warnings: string[],
): { robot: Element; macros: string[] } {
  return new Expansion(documents, args, warnings).run(root);
}

class Expansion {
  private readonly budget = new Budget();
  private readonly fill: Substitution;
  private readonly openFiles: string[] = [];
  private elements = 0;
  /** What the open files define further on. Old xacro let a file use that at once. */
  private readonly ahead = new Map<string, Element>();

  constructor(
    private readonly documents: Documents,
    private readonly args: Arguments,
    warnings: string[],
  ) {
    this.fill = new Substitution(documents, args, this.budget, warnings);
  }

  run(root: Element): { robot: Element; macros: string[] } {
    const scope: Scope = new Scope({
      lookUp: (name) => {
        const standard = this.fill.standardNames.lookUp(name);
        return standard === undefined && this.defineEarly('property', name, scope)
          ? scope.lookUp(name)
          : standard;
      },
    });
    const robot = draftOf(root);
    this.file(root, scope, robot);
    // Last, as the name may come from an argument that is declared within.
    const name = root.attributes.get('name');
    if (name)
      robot.attributes.set(
        'name',
        placed(root, () => this.fill.text(name, scope)),
      );
    return { robot, macros: [...scope.macros.keys()] };
  }

  private file(root: Element, scope: Scope, out: Draft): void {
    if (this.openFiles.includes(root.path)) {
      throw new InputError(`${root.path} includes itself, by this line. Remove the include.`);
    }
    const { folder } = this.fill;
    this.openFiles.push(root.path);
    this.fill.folder = parentOf(root.path);
    for (const child of root.children) {
      const key = `${child.name.replace(PREFIX, '')} ${child.attributes.get('name')}`;
      if (!this.ahead.has(key)) this.ahead.set(key, child);
    }
    this.all(root.children, scope, out);
    this.fill.folder = folder;
    this.openFiles.pop();
  }

  /** False if no file defines it further on. */
  private defineEarly(kind: 'property' | 'macro', name: string, scope: Scope): boolean {
    const definition = this.ahead.get(`${kind} ${name}`);
    this.ahead.delete(`${kind} ${name}`);
    if (definition) this.all([definition], scope.top, draftOf(definition));
    return definition !== undefined;
  }

  private all(elements: readonly Element[], scope: Scope, out: Draft): void {
    for (const element of elements) {
      placed(element, () => this.budget.within(() => this.one(element, scope, out)));
    }
  }

  private one(element: Element, scope: Scope, out: Draft): void {
    if (element.name === TEXT) {
      // Between links and joints it is there for its effect, as in ${xacro.fatal('…')}.
      if (out.name === 'robot') this.fill.value(requiredAttribute(element, 'value'), scope);
      return undefined;
    }
    if (!isDirective(element, scope, out)) return this.copy(element, element.name, scope, out);
    const text = (name: string): string => this.fill.text(requiredAttribute(element, name), scope);
    const directive = element.name.replace(PREFIX, '');
    switch (directive) {
      case 'property':
        return this.property(element, text('name'), scope);
      case 'macro': {
        const parameters = element.attributes.get('params') ?? '';
        this.budget.spendOn(parameters.length);
        const name = requiredAttribute(element, 'name').replace(PREFIX, '');
        return void scope.macros.set(name, {
          parameters: parseParameters(parameters),
          body: element,
        });
      }
      case 'arg':
        return this.args.declare(text('name'), () =>
          element.attributes.has('default') ? text('default') : null,
        );
      case 'include':
        return this.include(element, text('filename'), scope, out);
      case 'if':
      case 'unless': {
        const holds = this.condition(requiredAttribute(element, 'value'), scope);
        return this.all(holds === (directive === 'if') ? element.children : [], scope, out);
      }
      case 'insert_block':
        return this.all(scope.block(text('name')) ?? undefinedBlock(text('name')), scope, out);
      case 'element':
        return this.copy(element, text('xacro:name'), scope, out);
      case 'attribute':
        return void out.attributes.set(text('name'), text('value'));
      case 'call': {
        const attributes = new Map([...element.attributes].filter(([name]) => name !== 'macro'));
        return this.call({ ...element, attributes }, text('macro'), scope, out);
      }
      default:
        return this.call(element, directive, scope, out);
    }
  }

  private copy(element: Element, name: string, scope: Scope, out: Draft): void {
    if (++this.elements > MAX_ELEMENTS) {
      throw new InputError(
        `It expands to more than ${MAX_ELEMENTS} elements. Look for macros that multiply.`,
      );
    }
    const draft = { ...draftOf(element), name };
    this.budget.spend(element.attributes.size);
    for (const [key, value] of element.attributes) {
      if (!key.startsWith(PREFIX)) draft.attributes.set(key, this.fill.text(value, scope));
    }
    this.all(element.children, scope, draft);
    out.children.push(draft);
  }

  private condition(source: string, scope: Scope): boolean {
    const value = literal(this.fill.value(source, scope));
    if (typeof value !== 'string') return isTrue(value);
    throw new InputError(
      `${described(value)} is no condition. Make ${shown(source)} true or false.`,
    );
  }

  private property(element: Element, name: string, scope: Scope): void {
    const { attributes } = element;
    if (this.condition(attributes.get('remove') ?? 'false', scope)) return scope.remove(name);
    if (attributes.has('default') && scope.has(name)) return;
    const reach = attributes.get('scope');
    const target = reach === 'global' ? scope.top : reach === 'parent' ? scope.caller : scope;
    const given = attributes.get('value') ?? attributes.get('default');
    if (given === undefined) return void target.blocks.set(name, element.children);

    const source = literal(given);
    const compute = (): Value =>
      typeof source === 'string' ? placed(element, () => this.fill.value(source, scope)) : source;
    const isLazy = target === scope && this.condition(attributes.get('lazy_eval') ?? 'true', scope);
    if (isLazy && reach !== 'global' && reach !== 'parent') target.defer(name, compute);
    else target.set(name, compute());
  }

  private include(element: Element, filename: string, outer: Scope, out: Draft): void {
    const namespace = element.attributes.get('ns');
    const scope = namespace ? new Scope(outer, true) : outer;
    if (namespace) outer.set(this.fill.text(namespace, outer), scope);
    const mayBeMissing =
      /[*?]/.test(filename) || this.condition(element.attributes.get('optional') ?? 'false', outer);
    const paths = mayBeMissing
      ? this.documents.matching(filename, this.fill.folder)
      : [this.documents.require(filename, this.fill.folder, this.args)];
    for (const path of paths) this.file(this.documents.xml(path), scope, out);
  }

  private call(element: Element, name: string, caller: Scope, out: Draft): void {
    if (!caller.macro(name)) this.defineEarly('macro', name, caller);
    const { macro, home } = findMacro(name, caller);
    const scope = new Scope(home);
    // As in ROS, the names of an include with `ns` hide the caller's, even in the call itself.
    const visible: Namespace = { lookUp: (key) => (home.has(key) ? home : caller).lookUp(key) };
    const names = macro.parameters.map((parameter) => parameter.name);
    this.budget.spend(STEPS_PER_CALL + names.length);
    for (const [key, value] of element.attributes) {
      if (key.startsWith('xmlns')) continue;
      if (!names.includes(key)) {
        const cure = names.length > 0 ? `Use ${listed(names)}.` : 'Remove it.';
        throw new InputError(`The macro ${shown(name)} has no parameter ${shown(key)}. ${cure}`);
      }
      scope.set(key, this.fill.value(value, visible));
    }

    const content = draftOf(element);
    this.all(element.children, caller, content);
    const lacks = (what: string): never => {
      throw new InputError(`The macro ${shown(name)} needs ${what}. Add it to this call.`);
    };
    for (const { name: key, inherits, fallback } of macro.parameters) {
      if (key.startsWith('*')) {
        const block = content.children.shift() ?? lacks(`an element for ${shown(key)}`);
        scope.blocks.set(key.replace(/^\*+/, ''), key.startsWith('**') ? block.children : [block]);
      } else if (element.attributes.has(key)) continue;
      else if (inherits && home.has(key)) scope.set(key, home.lookUp(key) ?? null);
      else scope.set(key, this.fill.value(fallback ?? lacks(shown(key)), home));
    }
    if (content.children.length > 0) {
      const extra = content.children[0].name;
      throw new InputError(`The macro ${shown(name)} has no use for <${extra}>. Remove it.`);
    }
    this.all(macro.body.children, scope, out);
  }
}

function isDirective({ name }: Element, scope: Scope, parent: Element): boolean {
  if (name.startsWith(PREFIX)) return true;
  // A simulator's settings have an <include> and a <property> of their own.
  if (name === 'include' || name === 'property') return parent.name === 'robot';
  if (BARE_DIRECTIVES.has(name)) return true;
  return parent.name === 'robot' && !URDF_ELEMENTS.has(name) && scope.macro(name) !== undefined;
}

function draftOf({ name, path, line }: Element): Draft {
  return { name, path, line, attributes: new Map(), children: [] };
}

/** `home` is the scope that its body sees: the caller's, or that of the include that it names. */
function findMacro(name: string, caller: Scope): { macro: Macro; home: Scope } {
  const namespaces = name.split('.');
  const last = namespaces.pop() ?? '';
  const home = namespaces.reduce<Value | undefined>(
    (outer, inner) => (outer instanceof Scope ? outer.lookUp(inner) : undefined),
    caller,
  );
  const macro = home instanceof Scope && home.macro(last);
  if (macro) return { macro, home };
  throw new InputError(`There is no macro ${shown(name)}. Include the file that defines it.`);
}

function undefinedBlock(name: string): never {
  throw new InputError(`There is no block ${shown(name)}. Add *${name} to the macro's params.`);
}

/** Puts the element's file and line in front of a complaint that has none yet. */
function placed<Result>(element: Element, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const isWorded = error instanceof PlacedError || error instanceof UnclearArgument;
    throw error instanceof InputError && !isWorded ? faultAt(element, error.message) : error;
  }
}
