import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { scratchFolder } from './scratch';
import { ScreenClient } from './screen-client';

export const projectRoot = resolve(import.meta.dirname, '../..');

/** Waits for `check` to give something truthy, for as long as a loaded machine may need. */
export function until<Value>(check: () => Value | Promise<Value>) {
  return vi.waitUntil(check, { timeout: 60_000, interval: 20 });
}

/** The words that start the checkout's `jogline`. */
export const BUILT_JOGLINE = [process.execPath, resolve(projectRoot, 'dist/cli.cjs')];

/** `jogline`, as a process that ends with the running test at the latest. */
export function startJogline(args: string[], env: NodeJS.ProcessEnv = {}, command = BUILT_JOGLINE) {
  const child = spawn(command[0], [...command.slice(1), ...args], {
    env: { ...process.env, ...env, JOGLINE_HOME: env.JOGLINE_HOME ?? scratchFolder() },
  });
  const exited = once(child, 'close').then(([code]) => code as number | null);
  const jogline = {
    child,
    exited,
    lines: [] as string[],
    errors: '',
    records: () => jogline.lines.map((line) => JSON.parse(line)),
    async firstLine() {
      await until(() => jogline.lines.length > 0 || child.exitCode !== null);
      if (jogline.lines.length === 0) throw new Error(`jogline ended: ${jogline.errors}`);
      return jogline.lines[0];
    },
    end(signal: NodeJS.Signals = 'SIGINT') {
      child.kill(signal);
      return exited;
    },
  };
  createInterface(child.stdout).on('line', (line) => jogline.lines.push(line));
  child.stderr.on('data', (data) => (jogline.errors += data));
  child.stdin.on('error', () => {});
  onTestFinished(async () => {
    await jogline.end('SIGKILL');
  });
  return jogline;
}

/** Runs a command to its end. */
export async function runJogline(args: string[], input: string | Uint8Array = '') {
  const jogline = startJogline(args);
  jogline.child.stdin.end(input);
  const code = await jogline.exited;
  return { code, records: jogline.records(), errors: jogline.errors };
}

/** Joins a served pendant as a screen. */
export async function joinAsScreen(pendantUrl: string) {
  const { host, search } = new URL(pendantUrl);
  const socket = new WebSocket(`ws://${host}/host${search}`);
  const screen = new ScreenClient((message) => socket.send(JSON.stringify(message)));
  socket.on('message', (data: Buffer) => screen.hear(JSON.parse(data.toString())));
  socket.on('error', () => {});
  onTestFinished(() => socket.terminate());
  await until(() => screen.all('state').length > 0);
  return screen;
}
