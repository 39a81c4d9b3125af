import type { SerialPort } from 'serialport';
import { errorMessage } from '../../core/input-error';
import { DriverError } from '../driver';
import { openingProblem } from './problems';

export interface PortListener {
  /** Chunks have no meaning: a message may be split over several, or share one. */
  data(chunk: Buffer): void;
  /** Called at most once, with the cause and the cure, and never after `close()`. */
  closed(reason: string): void;
}

export interface Port {
  /** Never throws: a write that fails closes the port, and one to a closed port is dropped. */
  write(bytes: Uint8Array | string): void;
  /** Lets earlier writes out first. Resolves once the port can be opened again. Never rejects. */
  close(): Promise<void>;
}

interface PortDescription {
  path: string;
  /** The adapter's maker and serial number, as far as they are known. */
  label: string;
}

/** A peer that has stopped reading must not keep the port open. */
const LAST_WRITE_PATIENCE_MS = 500;
const HANG_UP_CHECK_MS = 200;

/**
 * Opens a port for this process alone: 8 data bits, no parity, 1 stop bit, no flow control.
 * Rejects with a DriverError. Call it on the main thread: in a worker no data ever arrives.
 */
export async function openPort(path: string, baud: number, listener: PortListener): Promise<Port> {
  const Serial = await loadLibrary();
  let port: SerialPort;
  try {
    port = new Serial({ path, baudRate: baud, autoOpen: false });
    await new Promise<void>((resolve, reject) => {
      port.open((error) => (error ? reject(error) : resolve()));
    });
  } catch (error) {
    throw new DriverError(openingProblem(path, baud, errorMessage(error)));
  }
  // USB adapters otherwise hold a reply back for up to 16 ms. Not every port has the setting.
  const lines = { dtr: true, rts: true, lowLatency: true };
  await port.port?.set(lines).catch(() => undefined);
  return new OpenPort(port, listener);
}

/** The ports that the system knows of. Pseudo-terminals are not among them, but can be opened. */
export async function listPorts(): Promise<PortDescription[]> {
  const Serial = await loadLibrary();
  try {
    return (await Serial.list()).map(({ path, manufacturer, serialNumber }) => ({
      path,
      label: [manufacturer, serialNumber].filter(Boolean).join(' '),
    }));
  } catch (error) {
    throw new DriverError(
      `The serial ports cannot be listed (${errorMessage(error)}). Type the port’s path instead.`,
    );
  }
}

/** It has a native part, which may not load. All else in Jogline must then still work. */
async function loadLibrary(): Promise<typeof SerialPort> {
  try {
    return (await import('serialport')).SerialPort;
  } catch (error) {
    const [cause] = errorMessage(error).split('\n');
    throw new DriverError(`Serial ports cannot be used (${cause}). Install Jogline again.`);
  }
}

class OpenPort implements Port {
  private closing: Promise<void> | null = null;
  private written: Promise<unknown> = Promise.resolve();
  private hangUpCheck: NodeJS.Timeout | undefined;

  constructor(
    private readonly port: SerialPort,
    private readonly listener: PortListener,
  ) {
    port.on('data', (chunk: Buffer) => {
      if (!this.closing) listener.data(chunk);
    });
    port.on('error', () => this.lose());
    port.on('close', () => this.lose());
    // A port that Linux has hung up reads as empty, which the library retries for ever. Asking for
    // its settings does fail.
    if (process.platform === 'linux') {
      const check = (): void => void port.port?.getBaudRate().catch(() => this.lose());
      this.hangUpCheck = setInterval(check, HANG_UP_CHECK_MS).unref();
    }
  }

  write(bytes: Uint8Array | string): void {
    if (this.closing) return;
    // A copy, as the caller may fill its buffer anew before this one is out.
    const copy = Buffer.from(bytes);
    this.written = new Promise((resolve) => this.port.write(copy, resolve));
  }

  close(): Promise<void> {
    this.closing ??= this.finishWriting().then(() => this.release());
    return this.closing;
  }

  private lose(): void {
    if (this.closing) return;
    this.closing = this.release();
    this.listener.closed(`${this.port.path} has gone. Check its cable and its adapter.`);
  }

  private finishWriting(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, LAST_WRITE_PATIENCE_MS);
      void this.written.then(() => {
        clearTimeout(timer);
        resolve();
      });
    });
  }

  private release(): Promise<void> {
    clearInterval(this.hangUpCheck);
    return new Promise((resolve) => this.port.close(() => resolve()));
  }
}
