import { DriverError } from '../driver';
import { BAUD_RATES } from './timing';

export const ADDRESS_HINT = 'elmo:///dev/ttyUSB0,/dev/ttyUSB1?baud=115200';
export const DEFAULT_BAUD = 115200;

interface ElmoAddress {
  /** A port for each drive. */
  paths: string[];
  baud: number;
  /** True if each drive's main home input is wired. */
  homeSwitches: boolean;
}

/** Reads `elmo://PORT[,PORT…][?baud=N][&home=switch]`. */
export function parseAddress(text: string): ElmoAddress {
  const [, ports = '', queryText] = /^elmo:\/\/([^?]*)(?:\?(.*))?$/i.exec(text.trim()) ?? [];
  const paths = ports.split(',').map((path) => path.trim());
  if (paths.includes('')) {
    throw new DriverError(
      `"${text}" is not an address of Elmo drives. Give a port for each, as in ${ADDRESS_HINT}.`,
    );
  }
  const repeated = paths.find((path, index) => paths.indexOf(path) !== index);
  if (repeated) {
    throw new DriverError(`${repeated} is listed twice. Each Elmo drive needs a port of its own.`);
  }
  const query = new URLSearchParams(queryText);
  const baud = Number(query.get('baud') ?? DEFAULT_BAUD);
  if (!BAUD_RATES.includes(baud)) {
    throw new DriverError(
      `Elmo drives cannot be driven at "${query.get('baud')}" baud. Set them, and the address, to one of: ${BAUD_RATES.join(', ')}.`,
    );
  }
  const home = query.get('home');
  if (home !== null && home !== 'switch') {
    throw new DriverError(`"home=${home}" means nothing. Write home=switch, or leave it out.`);
  }
  return { paths, baud, homeSwitches: home !== null };
}
