import { InputError } from '../../input-error';
import { listed, shown } from '../element';
import { methodOf } from './methods';
import { calculate, compare } from './operators';
import type { Expression } from './syntax';
import {
  described,
  isTrue,
  toItems,
  toNumber,
  toText,
  type Budget,
  type Dictionary,
  type Namespace,
  type Value,
} from './values';

/**
 * Computes a parsed expression. Names, keys and methods are looked up in tables of our own and
 * never on a JavaScript object, so a file can reach nothing but what `names` offers.
 */
export function evaluate(expression: Expression, names: Namespace, budget: Budget): Value {
  const valueOf = (inner: Expression): Value => budget.within(() => evaluate(inner, names, budget));
  switch (expression.kind) {
    case 'constant':
      return expression.value;
    case 'name':
      return named(names, expression.name);
    case 'list':
      return expression.items.map(valueOf);
    case 'comprehension':
      return [...toItems(valueOf(expression.of))].flatMap((item) => {
        const inner: Namespace = {
          lookUp: (name) => (name === expression.name ? item : names.lookUp(name)),
        };
        const within = (part: Expression): Value =>
          budget.within(() => evaluate(part, inner, budget));
        return !expression.test || isTrue(within(expression.test)) ? [within(expression.item)] : [];
      });
    case 'member':
      return member(valueOf(expression.of), expression.name, budget);
    case 'index':
      return indexed(valueOf(expression.of), valueOf(expression.index), budget);
    case 'slice': {
      const whole = valueOf(expression.of);
      const [from, to] = [expression.from, expression.to].map(
        (end) => end && toNumber(valueOf(end)),
      );
      const part = (typeof whole === 'string' ? whole : toItems(whole)).slice(from, to);
      budget.spendOn(part.length);
      return part;
    }
    case 'call': {
      const callee = valueOf(expression.callee);
      if (typeof callee !== 'function') {
        throw new InputError(`${described(callee)} is not a function. Put a * before the bracket.`);
      }
      const values = expression.values.map(valueOf);
      // A function's work is in proportion to what it is given.
      for (const value of values) budget.spendOn(sizeOf(value));
      return callee(values, new Map(expression.named.map(([key, one]) => [key, valueOf(one)])));
    }
    case 'unary': {
      const operand = valueOf(expression.operand);
      if (expression.operator === 'not') return !isTrue(operand);
      return calculate(expression.operator, 0n, operand, budget);
    }
    case 'binary': {
      const { operator, right } = expression;
      const left = valueOf(expression.left);
      if (operator === 'and') return isTrue(left) ? valueOf(right) : left;
      if (operator === 'or') return isTrue(left) ? left : valueOf(right);
      return calculate(operator, left, valueOf(right), budget);
    }
    case 'comparison': {
      let right = valueOf(expression.operands[0]);
      return expression.operators.every((operator, i) => {
        const left = right;
        right = valueOf(expression.operands[i + 1]);
        return compare(operator, left, right, budget);
      });
    }
    case 'choice':
      return valueOf(isTrue(valueOf(expression.test)) ? expression.chosen : expression.otherwise);
  }
}

function sizeOf(value: Value): number {
  if (value instanceof Map) return value.size;
  return typeof value === 'string' || Array.isArray(value) ? value.length : 0;
}

function named(names: Namespace, name: string): Value {
  const value = names.lookUp(name);
  if (value !== undefined) return value;
  throw new InputError(
    `${shown(name)} is not defined. Check its spelling, or define it with <xacro:property>.`,
  );
}

function member(owner: Value, name: string, budget: Budget): Value {
  budget.spendOn(sizeOf(owner));
  const method = methodOf(owner, name, budget);
  if (owner instanceof Map) return method && !owner.has(name) ? method : entry(owner, name, budget);
  if (method) return method;
  if (owner !== null && typeof owner === 'object' && 'lookUp' in owner) return named(owner, name);
  throw new InputError(`${described(owner)} has no ${shown(name)}. Write it another way.`);
}

function indexed(owner: Value, index: Value, budget: Budget): Value {
  if (owner instanceof Map) return entry(owner, index, budget);
  const items = typeof owner === 'string' ? owner : toItems(owner);
  const item = items.at(toNumber(index));
  if (item !== undefined) return item;
  throw new InputError(`There is no item ${described(index)} of ${items.length}. Count from 0.`);
}

function entry(dictionary: Dictionary, key: Value, budget: Budget): Value {
  const value = dictionary.get(key);
  if (value !== undefined) return value;
  const keys = [...dictionary.keys()].map((one) => toText(one, budget));
  throw new InputError(
    `There is no key ${shown(toText(key, budget))}. Add it, or use one of ${listed(keys)}.`,
  );
}
