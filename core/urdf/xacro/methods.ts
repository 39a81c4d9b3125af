import { InputError } from '../../input-error';
import {
  areEqual,
  toItems,
  toNumber,
  toText,
  type Budget,
  type Callable,
  type Dictionary,
  type Value,
} from './values';

/** A method of Python's `str`, `list` or `dict`, bound to its owner. */
export function methodOf(owner: Value, name: string, budget: Budget): Callable | undefined {
  let methods: Record<string, Callable> = {};
  if (typeof owner === 'string') methods = textMethods(owner, budget);
  else if (Array.isArray(owner)) methods = listMethods(owner, budget);
  else if (owner instanceof Map) methods = dictionaryMethods(owner);
  return Object.hasOwn(methods, name) ? methods[name] : undefined;
}

function textMethods(owner: string, budget: Budget): Record<string, Callable> {
  const text = (value: Value = null): string => toText(value, budget);
  const anyOf = (value: Value): string[] => (Array.isArray(value) ? value : [value]).map(text);
  const joined = (parts: string[], between: string): string => {
    budget.spendOn(parts.reduce((sum, part) => sum + part.length + between.length, 0));
    return parts.join(between);
  };
  return {
    split: ([at = null]) => (at === null ? (owner.match(/\S+/g) ?? []) : owner.split(text(at))),
    join: ([items]) => joined(toItems(items).map(text), owner),
    replace: ([old, by]) => joined(owner.split(text(old)), text(by)),
    startswith: ([start]) => anyOf(start).some((one) => owner.startsWith(one)),
    endswith: ([end]) => anyOf(end).some((one) => owner.endsWith(one)),
    find: ([part]) => BigInt(owner.indexOf(text(part))),
    lower: () => owner.toLowerCase(),
    upper: () => owner.toUpperCase(),
    strip([characters = ' \t\n']) {
      const unwanted = new Set(text(characters));
      const kept = owner.split('').map((character) => !unwanted.has(character));
      return owner.slice(kept.indexOf(true), kept.lastIndexOf(true) + 1);
    },
  };
}

function listMethods(owner: Value[], budget: Budget): Record<string, Callable> {
  const missing = (): never => {
    throw new InputError('The list has no such item. Test for it first.');
  };
  return {
    append([item = null]) {
      owner.push(item);
      return null;
    },
    pop([given = -1n]) {
      const index = toNumber(given);
      return owner.at(index) === undefined ? missing() : owner.splice(index, 1)[0];
    },
    index([wanted]) {
      const index = owner.findIndex((item) => areEqual(item, wanted, budget));
      return index < 0 ? missing() : BigInt(index);
    },
  };
}

function dictionaryMethods(owner: Dictionary): Record<string, Callable> {
  return {
    get: ([key, otherwise = null]) => (owner.has(key) ? (owner.get(key) ?? null) : otherwise),
    keys: () => [...owner.keys()],
    values: () => [...owner.values()],
    items: () => [...owner],
    update(values, named) {
      for (const [key, value] of toDictionary(values, named)) owner.set(key, value);
      return null;
    },
  };
}

/** As Python's `dict`: from a dictionary or a list of pairs, and from named values. */
export function toDictionary([from = []]: Value[], named: Map<string, Value>): Dictionary {
  const pairs = from instanceof Map ? [...from] : toItems(from).map(toItems);
  return new Map([...pairs.map(([key, value = null]): [Value, Value] => [key, value]), ...named]);
}
