import { connect, type Socket } from 'node:net';
import { DriverError } from '../../driver';
import type { UrAddress } from '../address';
import { WireError } from '../wire/frames';

/** How long a controller may take to accept a connection or answer a request. */
const PATIENCE_MS = 3000;

interface Service {
  /** As the robot's pendant lists it. */
  name: string;
  port: number;
}

/** Rejects with a DriverError that tells a wrong name, a refusal and silence apart. */
export async function openSocket(address: UrAddress, service: Service): Promise<Socket> {
  const socket = connect({ host: address.host, port: service.port, noDelay: true });
  const connected = new Promise<Socket>((resolve, reject) => {
    socket.once('connect', () => resolve(socket));
    // This listener stays: later errors reach their owner through 'close'.
    socket.on('error', (error: NodeJS.ErrnoException) => {
      reject(connectionError(address, service, error.code));
    });
  });
  try {
    return await inTime(connected, () => connectionError(address, service, 'ETIMEDOUT'));
  } catch (error) {
    socket.destroy();
    throw error;
  }
}

function connectionError(address: UrAddress, service: Service, code?: string): DriverError {
  if (code === 'ECONNREFUSED') {
    return new DriverError(
      `${address.host} refused the connection on port ${service.port}. Check the address, and ` +
        `that ${service.name} is enabled on the robot under Settings > Security > Services.`,
    );
  }
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') {
    return new DriverError(
      `No computer is called "${address.host}". Use the IP address that the robot’s pendant ` +
        'shows under About.',
    );
  }
  return new DriverError(
    `Nothing answers at ${address.place} (${code === 'ETIMEDOUT' ? 'timed out' : code}). Check ` +
      'the address and the cable, and that the robot is on and in this computer’s subnet.',
  );
}

export async function inTime<Result>(work: Promise<Result>, late: () => Error): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(late()), PATIENCE_MS);
  });
  try {
    return await Promise.race([work, deadline]);
  } finally {
    clearTimeout(timer);
  }
}

/** Hands over each chunk, closes the socket at a WireError, and says once why it closed. */
export function readUntilClosed(
  socket: Socket,
  receive: (chunk: Buffer) => void,
  closed: (detail: string) => void,
): void {
  let detail = 'the connection was closed';
  socket.on('data', (chunk: Buffer) => {
    try {
      receive(chunk);
    } catch (error) {
      if (!(error instanceof WireError)) throw error;
      detail = error.message;
      socket.destroy();
    }
  });
  socket.once('close', () => closed(detail));
}
