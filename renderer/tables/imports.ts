import type { Arm } from '../../core/arm/arm';
import { importDhTable, type ImportedDhTable } from '../../core/arm/dh-table';
import { tableKind, type TableKind } from '../../core/tables/kind';
import { readTable } from '../../core/tables/read-table';
import { requireTableSize, UnclearTable } from '../../core/tables/table';
import type { Table, TableAnswers, TableQuestion } from '../../core/tables/table';
import { awaited, type Work } from '../worker/protocol';

/** A file, or pasted cells. */
export interface TableSource {
  name: string;
  content: Blob | string;
}

export interface TableRequest {
  source: TableSource;
  answers: TableAnswers;
}

export type Imported<Result> = { result: Result } | { question: TableQuestion; message: string };

/** An error loses its question on its way out of the worker, so that is given as a result. */
export function* importTableInSteps<Result>(
  { source: { content }, answers }: TableRequest,
  read: (table: Table) => Work<Result>,
): Work<Imported<Result>> {
  try {
    if (typeof content !== 'string') requireTableSize(content.size);
    const data =
      typeof content === 'string' ? content : new Uint8Array(yield* awaited(content.arrayBuffer()));
    return { result: yield* read(yield* awaited(readTable(data, answers))) };
  } catch (error) {
    if (error instanceof UnclearTable) return { question: error.question, message: error.message };
    throw error;
  }
}

/** For an import that is too short to interrupt. */
export function importTable<Result>(
  request: TableRequest,
  read: (table: Table) => Result,
): Work<Imported<Result>> {
  return importTableInSteps(request, function* (table) {
    yield 0;
    return read(table);
  });
}

export function kindOfTable(
  request: TableRequest & { arm?: Pick<Arm, 'family' | 'joints'> },
): Work<Imported<TableKind>> {
  return importTable(request, (table) => tableKind(table, request.arm));
}

export function armFromTable(request: TableRequest): Work<Imported<ImportedDhTable>> {
  const name = request.source.name.replace(/\.\w+$/, '');
  return importTable(request, (table) => importDhTable(table, { name }));
}
