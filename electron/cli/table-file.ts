import { Option, type Command } from 'commander';
import { InputError } from '../../core/input-error';
import { readTable } from '../../core/tables/read-table';
import { requireTableSize, UnclearTable } from '../../core/tables/table';
import type { Table, TableAnswers } from '../../core/tables/table';
import { symbolsOf } from '../../core/tables/units';
import { fileErrorReason, systemFiles } from '../host/files/file-system';
import { tell } from './output';

type AnswerKey = keyof TableAnswers;

const ANSWERS: Record<AnswerKey, { help: string; choices?: string[] }> = {
  unit: { help: 'of lengths whose column names none', choices: symbolsOf('length') },
  angleUnit: { help: 'of angles whose column names none', choices: symbolsOf('angle') },
  decimal: { help: 'a table’s decimal mark', choices: ['point', 'comma'] },
  worksheet: { help: 'the worksheet to read, if several hold a table' },
  encoding: { help: 'the code page of a table that is not Unicode' },
  convention: { help: 'of a DH table that does not say', choices: ['standard', 'modified'] },
  rotation: { help: 'what a pose’s three angles are, if their titles do not say' },
  repeats: { help: 'how often to visit a tube that the list repeats', choices: ['once'] },
};

function flagOf(key: AnswerKey): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/**
 * The options that answer any table's questions, and those in `more`. Commander gives them as
 * `TableAnswers`. One that the command has already is left as it is.
 */
export function addTableOptions(command: Command, more: AnswerKey[] = []): Command {
  for (const key of ['unit', ...more, 'decimal', 'worksheet', 'encoding'] as const) {
    if (command.options.some(({ long }) => long === flagOf(key))) continue;
    const { help, choices } = ANSWERS[key];
    const option = new Option(`${flagOf(key)} <value>`, help);
    command.addOption(choices ? option.choices(choices) : option);
  }
  return command;
}

/**
 * Reads a table and gives it to `read`. Warnings go to standard error, and a question becomes an
 * error that names the option which answers it. `wanted` says what the file should be, and
 * `hasOption` which questions the command's options answer for this file.
 */
export async function importTableFile<Result extends { warnings: string[] }>(
  path: string,
  answers: TableAnswers,
  read: (table: Table) => Result,
  wanted = 'a table as CSV, TSV or xlsx',
  hasOption: (key: AnswerKey) => boolean = () => true,
): Promise<Result> {
  try {
    const result = read(await readTable(await readBytes(path, wanted), answers));
    for (const warning of result.warnings) tell(`${path}: ${warning}`);
    return result;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const isAnswerable = error instanceof UnclearTable && hasOption(error.question.key);
    throw new InputError(`${path}: ${error.message}${isAnswerable ? howToAnswer(error) : ''}`);
  }
}

async function readBytes(path: string, wanted: string): Promise<Uint8Array> {
  const unreadable = (error: unknown): never => {
    throw new InputError(`Could not read it: ${fileErrorReason(error)}. Give ${wanted}.`);
  };
  requireTableSize((await systemFiles.stat(path).catch(unreadable)).size);
  return systemFiles.readFile(path).catch(unreadable);
}

function howToAnswer(error: UnclearTable): string {
  const { key, choices } = error.question;
  const values = choices.map(({ value }) =>
    /^[\w-]+$/.test(value) ? value : JSON.stringify(value),
  );
  return ` Add ${values.map((value) => `${flagOf(key)} ${value}`).join(' or ')}.`;
}
