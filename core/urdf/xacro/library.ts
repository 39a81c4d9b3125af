import { InputError } from '../../input-error';
import { toDictionary } from './methods';
import { calculate, order } from './operators';
import {
  isTrue,
  numeral,
  toItems,
  toNumber,
  toText,
  type Budget,
  type Callable,
  type Namespace,
  type Value,
} from './values';

/** What expressions may ask of the expansion that they are part of. */
interface Services {
  loadYaml(filename: string): Value;
  absolutePath(filename: string): string;
  argument(name: string): string;
  warn(message: string): void;
}

const REAL_FUNCTIONS: Record<string, (...values: number[]) => number> = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  atan2: Math.atan2,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: (value, base = Math.E) => Math.log(value) / Math.log(base),
  log2: Math.log2,
  log10: Math.log10,
  pow: Math.pow,
  hypot: Math.hypot,
  fabs: Math.abs,
  fmod: (value, divisor) => value % divisor,
  copysign: (value, sign) => (sign < 0 ? -1 : 1) * Math.abs(value),
  radians: (degrees) => degrees * (Math.PI / 180),
  degrees: (radians) => radians * (180 / Math.PI),
};

/** Every name that an expression knows before the file defines any. */
export function standardNames(services: Services, budget: Budget): Namespace {
  const groups = {
    math: mathNames(),
    python: pythonNames(budget),
    xacro: xacroNames(services, budget),
  };
  return namespaceOf({
    ...groups.math,
    ...groups.python,
    ...groups.xacro,
    math: namespaceOf(groups.math),
    python: namespaceOf(groups.python),
    xacro: namespaceOf(groups.xacro),
  });
}

function namespaceOf(names: Record<string, Value>): Namespace {
  const table = new Map(Object.entries(names));
  return { lookUp: (name) => table.get(name) };
}

function mathNames(): Record<string, Value> {
  const real = Object.entries(REAL_FUNCTIONS).map(([name, compute]): [string, Callable] => [
    name,
    (values) => {
      const result = compute(...values.map(toNumber));
      if (!Number.isNaN(result)) return result;
      throw new InputError(`${name}() has no value there. Correct what it is given.`);
    },
  ]);
  return {
    ...Object.fromEntries(real),
    pi: Math.PI,
    tau: 2 * Math.PI,
    e: Math.E,
    inf: Infinity,
    floor: ([value = null]) => whole(Math.floor(toNumber(value))),
    ceil: ([value = null]) => whole(Math.ceil(toNumber(value))),
    trunc: ([value = null]) => whole(toNumber(value)),
  };
}

function pythonNames(budget: Budget): Record<string, Value> {
  const parsed = (value: Value = 0n): number =>
    toNumber(typeof value === 'string' ? (numeral(value) ?? value) : value);
  const sorted = (items: Value[]): Value[] => [...items].sort(order);
  const extreme = (values: Value[], end: number): Value =>
    sorted(values.length === 1 ? toItems(values[0]) : values).at(end) ?? null;
  return {
    True: true,
    False: false,
    None: null,
    int: ([value]) => whole(parsed(value)),
    float: ([value]) => (value === 'inf' ? Infinity : parsed(value)),
    bool: ([value = false]) => isTrue(value),
    str: ([value = '']) => toText(value, budget),
    list: ([items = []]) => [...toItems(items)],
    tuple: ([items = []]) => [...toItems(items)],
    dict: toDictionary,
    len: ([items = null]) => BigInt(toItems(items).length),
    abs: ([value = null]) => (toNumber(value) < 0 ? calculate('-', 0n, value, budget) : value),
    min: (values) => extreme(values, 0),
    max: (values) => extreme(values, -1),
    sum: ([items = null]) => toItems(items).reduce((a, b) => calculate('+', a, b, budget), 0n),
    any: ([items = null]) => toItems(items).some(isTrue),
    all: ([items = null]) => toItems(items).every(isTrue),
    sorted: ([items = null]) => sorted(toItems(items)),
    reversed: ([items = null]) => [...toItems(items)].reverse(),
    round([value = null, digits]) {
      const factor = 10 ** toNumber(digits ?? 0n);
      const rounded = roundHalfToEven(toNumber(value) * factor) / factor;
      return digits === undefined ? whole(rounded) : rounded;
    },
    map([apply, items = null]) {
      if (typeof apply !== 'function') throw new InputError('Give map() a function, then a list.');
      return toItems(items).map((item) => budget.within(() => apply([item], new Map())));
    },
    range(values) {
      const [from, to, step = 1] = (values.length === 1 ? [0n, ...values] : values).map(toNumber);
      const length = Math.max(0, Math.ceil((to - from) / step)) || 0;
      budget.spendOn(length);
      return Array.from({ length }, (_, i) => whole(from + i * step));
    },
  };
}

function xacroNames(services: Services, budget: Budget): Record<string, Value> {
  const text = (values: Value[]): string => values.map((one) => toText(one, budget)).join(' ');
  const warn: Callable = (values) => {
    services.warn(text(values));
    return '';
  };
  return {
    load_yaml: (values) => services.loadYaml(text(values)),
    abs_filename: (values) => services.absolutePath(text(values)),
    arg: (values) => services.argument(text(values)),
    dotify: toDictionary,
    tokenize: ([value = '']) => text([value]).match(/[^,; ]+/g) ?? [],
    message: () => '',
    print_location: () => '',
    warning: warn,
    error: warn,
    fatal(values) {
      throw new InputError(`The file itself says: ${text(values).slice(0, 400)}`);
    },
  };
}

function whole(value: number): bigint {
  if (Number.isFinite(value)) return BigInt(Math.trunc(value));
  throw new InputError(`${value} is no whole number. Correct the sum.`);
}

function roundHalfToEven(value: number): number {
  return Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}
