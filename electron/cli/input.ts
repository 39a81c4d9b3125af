import { dirname } from 'node:path';
import { InvalidArgumentError } from 'commander';
import type { ArmDescription } from '../../core/arm/description';
import { InputError } from '../../core/input-error';
import { parseScenario, requireShape, type Scenario } from '../../core/scenario/scenario';
import { systemFiles } from '../host/files/file-system';
import { detectEncoding, parseJson, readJsonFile, withPlace } from '../host/files/json-file';
import { resolveArm, type ArmFlags } from './read-arm';

/** Flags stand in for the scenario's own `base`, `tip` and `args`. */
export async function readScenario(
  path: string,
  flags: ArmFlags,
): Promise<{ scenario: Scenario; description: ArmDescription }> {
  const { value: scenario } = await readJsonFile(systemFiles, path, parseScenario);
  const { base = scenario.base, tip = scenario.tip } = flags;
  const arg = (scenario.args ?? flags.arg) && { ...scenario.args, ...flags.arg };
  try {
    const given = { ...flags, base, tip, arg };
    const description = await resolveArm(scenario.arm, given, { folder: dirname(path) });
    requireShape(scenario, description);
    return { scenario, description };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: arm: ${error.message}`) : error;
  }
}

/** The lines of standard input as they arrive, in UTF-8 or UTF-16, with any line ending. */
export async function* inputLines(): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | null = null;
  let unfinished = '';
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    decoder ??= new TextDecoder(detectEncoding(chunk));
    // A carriage return at the very end may be half of a CRLF.
    const lines = (unfinished + decoder.decode(chunk, { stream: true })).split(/\r?\n|\r(?!$)/);
    unfinished = lines.pop() ?? '';
    yield* lines;
  }
  if (unfinished !== '') yield unfinished;
}

/** Each JSON line of standard input, as `check` gives it. A complaint names the line. */
export async function* inputRecords<Value>(check: (data: unknown) => Value): AsyncGenerator<Value> {
  let number = 0;
  for await (const line of inputLines()) {
    number++;
    if (line.trim() === '') continue;
    yield withPlace('standard input', () => {
      const data = parseJson(line, number);
      return withPlace(`line ${number}`, () => check(data));
    });
  }
}

export function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 0 to 65535.');
}

/** Resolves on Ctrl-C, or any other polite request to end. */
export function interruption(): Promise<void> {
  return new Promise((done) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => done());
  });
}
