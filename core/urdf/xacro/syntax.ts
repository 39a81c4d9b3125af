import { InputError } from '../../input-error';
import { shown } from '../element';
import { numeral, type Budget, type Value } from './values';

/** The part of Python's expressions that robot descriptions use. A tuple is a list. */
export type Expression =
  | { kind: 'constant'; value: Value }
  | { kind: 'name'; name: string }
  | { kind: 'list'; items: Expression[] }
  | { kind: 'comprehension'; item: Expression; name: string; of: Expression; test?: Expression }
  | { kind: 'member'; of: Expression; name: string }
  | { kind: 'index'; of: Expression; index: Expression }
  | { kind: 'slice'; of: Expression; from?: Expression; to?: Expression }
  | { kind: 'call'; callee: Expression; values: Expression[]; named: [string, Expression][] }
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'comparison'; operators: string[]; operands: Expression[] }
  | { kind: 'choice'; test: Expression; chosen: Expression; otherwise: Expression };

const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;
/** A text that is never closed is one token, so that the search stays linear. */
const TOKEN =
  /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|'(?:\\.|[^'\\])*'?|"(?:\\.|[^"\\])*"?|not\s+in\b|is\s+not\b|[\p{L}_][\p{L}\p{N}_]*|\*\*|\/\/|[<>=!]=|\S/gu;
const KEYWORDS = new Set(['and', 'or', 'not', 'if', 'else', 'for', 'in', 'is', 'lambda']);
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>=', 'in', 'not in', 'is', 'is not'];
const ESCAPES: Record<string, string> = { n: '\n', t: '\t' };

export function parseExpression(text: string, budget: Budget): Expression {
  const tokens = Array.from(text.matchAll(TOKEN), ([token]) =>
    /^(?:not|is)\s/.test(token) ? token.replace(/\s+/, ' ') : token,
  );
  budget.spend(tokens.length);
  return new Parser(tokens, budget).whole();
}

/** Recursive descent, with a method for each level of Python's precedence, the loosest first. */
class Parser {
  private at = 0;

  constructor(
    private readonly tokens: string[],
    private readonly budget: Budget,
  ) {}

  whole(): Expression {
    const expression = this.choice();
    if (this.at < this.tokens.length) this.fail();
    return expression;
  }

  private choice(): Expression {
    return this.budget.within(() => {
      const chosen = this.disjunction();
      if (!this.take('if')) return chosen;
      const test = this.disjunction();
      this.expect('else');
      return { kind: 'choice', test, chosen, otherwise: this.choice() };
    });
  }

  private disjunction(): Expression {
    return this.series(['or'], () => this.series(['and'], () => this.negation()));
  }

  private negation(): Expression {
    if (!this.take('not')) return this.comparison();
    return { kind: 'unary', operator: 'not', operand: this.budget.within(() => this.negation()) };
  }

  private comparison(): Expression {
    const operands = [this.sum()];
    const operators: string[] = [];
    for (let operator; (operator = this.take(...COMPARISONS));) {
      operators.push(operator);
      operands.push(this.sum());
    }
    return operators.length === 0 ? operands[0] : { kind: 'comparison', operators, operands };
  }

  private sum(): Expression {
    return this.series(['+', '-'], () => this.series(['*', '/', '//', '%'], () => this.signed()));
  }

  /** A power binds tighter than a sign on its left, and looser than one on its right. */
  private signed(): Expression {
    const operand = (): Expression => this.budget.within(() => this.signed());
    const operator = this.take('+', '-');
    if (operator) return { kind: 'unary', operator, operand: operand() };
    const left = this.suffixed();
    return this.take('**') ? { kind: 'binary', operator: '**', left, right: operand() } : left;
  }

  private suffixed(): Expression {
    for (let of = this.atom(); ;) {
      if (this.take('.')) of = { kind: 'member', of, name: this.name() };
      else if (this.take('[')) of = this.subscript(of);
      else if (this.take('(')) of = this.call(of);
      else return of;
    }
  }

  private subscript(of: Expression): Expression {
    const from = this.tokens[this.at] === ':' ? undefined : this.choice();
    if (from && this.take(']')) return { kind: 'index', of, index: from };
    this.expect(':');
    const to = this.tokens[this.at] === ']' ? undefined : this.choice();
    this.expect(']');
    return { kind: 'slice', of, from, to };
  }

  private call(callee: Expression): Expression {
    const values: Expression[] = [];
    const named: [string, Expression][] = [];
    this.commaSeparated(')', () => {
      if (this.tokens[this.at + 1] === '=') {
        const name = this.name();
        this.expect('=');
        named.push([name, this.choice()]);
      } else {
        values.push(this.item());
      }
    });
    return { kind: 'call', callee, values, named };
  }

  private atom(): Expression {
    const opening = this.take('(', '[');
    if (opening) {
      const items: Expression[] = [];
      this.commaSeparated(opening === '(' ? ')' : ']', () => items.push(this.item()));
      const isAlone = items.length === 1 && this.tokens[this.at - 2] !== ',';
      if (isAlone && (opening === '(' || this.generated === items[0])) return items[0];
      return { kind: 'list', items };
    }
    const token = this.tokens[this.at] ?? '';
    const isText = /^(['"])(?:\\.|(?!\1)[^\\])*\1$/.test(token);
    const value = isText ? unescaped(token.slice(1, -1)) : numeral(token);
    if (value === null) return { kind: 'name', name: this.name() };
    this.at++;
    return { kind: 'constant', value };
  }

  /** The last `item` that had a `for`, whose brackets are its own. */
  private generated: Expression | null = null;

  private item(): Expression {
    const item = this.choice();
    if (!this.take('for')) return item;
    const name = this.name();
    this.expect('in');
    const of = this.disjunction();
    const test = this.take('if') ? this.disjunction() : undefined;
    this.generated = { kind: 'comprehension', item, name, of, test };
    return this.generated;
  }

  private series(operators: string[], operand: () => Expression): Expression {
    let left = operand();
    for (let operator; (operator = this.take(...operators));) {
      left = { kind: 'binary', operator, left, right: operand() };
    }
    return left;
  }

  private commaSeparated(closing: string, readOne: () => void): void {
    while (!this.take(closing)) {
      readOne();
      if (this.tokens[this.at] !== closing) this.expect(',');
    }
  }

  private name(): string {
    const token = this.tokens[this.at] ?? '';
    if (!NAME.test(token) || KEYWORDS.has(token)) this.fail();
    this.at++;
    return token;
  }

  private take(...wanted: string[]): string | null {
    return wanted.includes(this.tokens[this.at]) ? this.tokens[this.at++] : null;
  }

  private expect(wanted: string): void {
    if (!this.take(wanted)) this.fail();
  }

  private fail(): never {
    const token = this.tokens.at(this.at);
    if (token === undefined) throw new InputError('The expression ends too soon. Complete it.');
    const cure = token === ',' ? 'Write decimals with a point.' : 'Write it as plain arithmetic.';
    throw new InputError(`${shown(token)} is not understood here. ${cure}`);
  }
}

function unescaped(text: string): string {
  return text.replace(/\\([nt\\'"])/g, (_, letter: string) => ESCAPES[letter] ?? letter);
}
