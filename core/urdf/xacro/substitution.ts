import { InputError } from '../../input-error';
import { PlacedError, shown } from '../element';
import { joinPath } from '../file-source';
import { UnclearArgument, type Arguments } from './arguments';
import type { Documents } from './documents';
import { evaluate } from './evaluate';
import { standardNames } from './library';
import { parseExpression } from './syntax';
import { toNumber, toText, type Budget, type Namespace, type Value } from './values';
import { readYaml } from './yaml';

/** An escaped opening, an expression, a command, or plain text. */
const PIECE = /\$(\$+[{(])|\$\{([^}]*)(\}?)|\$\(([^)]*)(\)?)|[^$]+|\$+/g;

/** Bad input whose message already quotes the expression. */
class ExpressionError extends InputError {}

/** Fills in the `${expressions}` and `$(commands)` of an attribute. */
export class Substitution {
  readonly standardNames: Namespace;
  /** Where relative paths start: the folder of the file that is being expanded. */
  folder = '';

  constructor(
    private readonly documents: Documents,
    private readonly args: Arguments,
    private readonly budget: Budget,
    warnings: string[],
  ) {
    this.standardNames = standardNames(
      {
        loadYaml: (filename) => this.loadYaml(filename),
        absolutePath: (name) => (name.includes('://') ? name : joinPath(this.folder, name)),
        argument: (name) => args.valueOf(name),
        warn: (message) => warnings.push(`The file says: ${shown(message)}`),
      },
      budget,
    );
  }

  text(source: string, names: Namespace): string {
    return toText(this.value(source, names), this.budget);
  }

  /** An expression that stands alone keeps its type, so that a property can hold a list. */
  value(source: string, names: Namespace): Value {
    this.budget.spendOn(source.length);
    if (!source.includes('$')) return source;
    if (source.startsWith('$(eval ') && source.endsWith(')')) {
      return this.expression(source.slice('$(eval '.length, -1), names);
    }
    const pieces = Array.from(source.matchAll(PIECE), (match): Value => {
      const [whole, escaped, expression, brace, command, bracket] = match;
      if (brace === '' || bracket === '') {
        throw new InputError(`${shown(whole)} is not closed. Add its closing bracket.`);
      }
      if (expression !== undefined) return this.expression(expression, names);
      if (command !== undefined) return this.command(this.text(command, names), names);
      return escaped ?? whole;
    });
    if (pieces.length === 1) return pieces[0];
    const texts = pieces.map((piece) => toText(piece, this.budget));
    this.budget.spendOn(texts.reduce((sum, text) => sum + text.length, 0));
    return texts.join('');
  }

  private expression(source: string, names: Namespace): Value {
    const { budget } = this;
    try {
      return budget.within(() =>
        evaluate(parseExpression(this.text(source, names), budget), names, budget),
      );
    } catch (error) {
      const isWorded = [ExpressionError, PlacedError, UnclearArgument].some(
        (kind) => error instanceof kind,
      );
      if (isWorded || !(error instanceof InputError)) throw error;
      throw new ExpressionError(`In ${shown(`\${${source}}`)}: ${error.message}`);
    }
  }

  private command(source: string, names: Namespace): string {
    const [command, name = '', ...rest] = source.trim().split(/\s+/);
    switch (command) {
      // The result never depends on this computer's environment: an argument stands in for it.
      case 'arg':
      case 'env':
        return this.args.valueOf(name);
      case 'optenv':
        this.args.declare(name, () => rest.join(' '));
        return this.args.valueOf(name);
      // Looked for only when a file is read from it, as many name packages of no use here.
      case 'find':
      case 'find-pkg-share':
        return `package://${name}`;
      case 'cwd':
        return this.documents.robotFolder;
      case 'dirname':
        return this.folder;
      case 'eval':
        return toText(this.expression([name, ...rest].join(' '), names), this.budget);
      default:
        throw new InputError(`${shown(`$(${source})`)} is unknown. Use $(arg …) or $(find …).`);
    }
  }

  private loadYaml(filename: string): Value {
    const path = this.documents.require(filename, this.folder, this.args);
    const bytes = this.documents.bytes(path);
    // Parsing YAML takes about a step for every few bytes.
    this.budget.spend(bytes.length / 4);
    return readYaml(bytes, path, (text) => toNumber(this.expression(text, this.standardNames)));
  }
}
