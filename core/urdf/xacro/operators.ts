import { InputError } from '../../input-error';
import { areEqual, isNumeric, toItems, toNumber, toText, type Budget, type Value } from './values';

/** Python's `+ - * / // % **`. */
export function calculate(operator: string, left: Value, right: Value, budget: Budget): Value {
  if (operator === '+' && typeof left === 'string' && typeof right === 'string') {
    budget.spendOn(left.length + right.length);
    return left + right;
  }
  if (operator === '+' && Array.isArray(left) && Array.isArray(right)) {
    budget.spendOn(left.length + right.length);
    return [...left, ...right];
  }
  if (operator === '*' && Array.isArray(left) && typeof right === 'bigint') {
    const length = left.length * Math.max(0, Number(right));
    budget.spendOn(length);
    return Array.from({ length }, (_, i) => left[i % left.length]);
  }
  if (operator === '%' && typeof left === 'string') return formatted(left, right, budget);

  const result = arithmetic(operator, toNumber(left), toNumber(right));
  if (Number.isNaN(result)) throw new InputError('The result is not a number. Correct the sum.');
  const staysWhole = typeof left !== 'number' && typeof right !== 'number' && operator !== '/';
  return staysWhole && Number.isSafeInteger(result) ? BigInt(result) : result;
}

function arithmetic(operator: string, left: number, right: number): number {
  if (operator === '+') return left + right;
  if (operator === '-') return left - right;
  if (operator === '*') return left * right;
  if (operator === '**') return left ** right;
  if (right === 0) throw new InputError('It divides by zero. Correct the divisor.');
  if (operator === '/') return left / right;
  // The remainder has the divisor's sign, and the quotient is rounded down to suit.
  const truncated = left % right;
  const remainder = truncated * right < 0 ? truncated + right : truncated;
  return operator === '%' ? remainder : Math.round((left - remainder) / right);
}

/** Only the plainest fields of `'…' % values`. */
function formatted(pattern: string, given: Value, budget: Budget): string {
  const values = Array.isArray(given) ? [...given] : [given];
  let length = pattern.length;
  return pattern.replace(/%(?:\.(\d\d?))?(.?)/g, (field, digits = '6', kind: string) => {
    if (kind === '%') return '%';
    const value = values.shift();
    if (value === undefined || !/[sdf]/.test(kind)) {
      throw new InputError(`"${field}" cannot be filled. Use %s, %d or %f, with a value for each.`);
    }
    if (kind === 'f') return toNumber(value).toFixed(Number(digits));
    const text = kind === 'd' ? String(Math.trunc(toNumber(value))) : toText(value, budget);
    budget.spendOn((length += text.length));
    return text;
  });
}

export function compare(operator: string, left: Value, right: Value, budget: Budget): boolean {
  if (operator === '==' || operator === 'is') return areEqual(left, right, budget);
  if (operator === '!=' || operator === 'is not') return !areEqual(left, right, budget);
  if (operator === 'in') return contains(right, left, budget);
  if (operator === 'not in') return !contains(right, left, budget);
  const sign = order(left, right);
  return sign === 0 ? operator.endsWith('=') : sign < 0 === operator.startsWith('<');
}

export function order(left: Value, right: Value): number {
  const areTexts = typeof left === 'string' && typeof right === 'string';
  const [one, other] = areTexts ? [left, right] : [toNumber(left), toNumber(right)];
  return Number(one > other) - Number(one < other);
}

function contains(whole: Value, part: Value, budget: Budget): boolean {
  if (typeof whole === 'string' && !isNumeric(part)) {
    budget.spendOn(whole.length);
    return whole.includes(toText(part, budget));
  }
  const items = toItems(whole);
  budget.spendOn(items.length);
  return items.some((item) => areEqual(item, part, budget));
}
