import type { SlaveController } from './slave-controller';

/** One way, through one device and the cable after it, in nanoseconds. */
export const HOP_TIME = 600;

const [APRD, FPRD, BRD, LRD, ARMW, FRMW] = [0x01, 0x04, 0x07, 0x0a, 0x0d, 0x0e];

/** Where a datagram lies in its frame. */
interface Span {
  header: number;
  /** Its working counter follows its data. */
  counter: number;
}

/** Null if the frame is damaged or of another type. */
export function findDatagrams(frame: Buffer): Span[] | null {
  if (frame.length < 2 || frame[1] >> 4 !== 1) return null;
  const spans: Span[] = [];
  for (let header = 2; header + 12 <= frame.length;) {
    const counter = header + 10 + (frame.readUInt16LE(header + 6) & 0x7ff);
    if (counter + 2 > frame.length) return null;
    spans.push({ header, counter });
    if (!(frame[header + 7] & 0x80)) return spans;
    header = counter + 2;
  }
  return null;
}

/** Passes a frame through each controller in turn, which changes it in place. `now` is in seconds. */
export function passFrame(
  controllers: readonly SlaveController[],
  frame: Buffer,
  spans: readonly Span[],
  now: number,
): void {
  controllers.forEach((controller, place) => {
    controller.clock.setTrueTime(now + (place * HOP_TIME) / 1e9);
    for (const { header, counter } of spans) {
      const added = act(controller, frame.subarray(header), frame.subarray(header + 10, counter));
      frame.writeUInt16LE((frame.readUInt16LE(counter) + added) & 0xffff, counter);
    }
  });
}

/** Gives what the controller adds to the working counter. */
function act(controller: SlaveController, header: Buffer, data: Buffer): number {
  const command = header[0];
  if (command < APRD || command > FRMW || data.length === 0) return 0;
  // Each way of addressing has three commands in a row: read, write, and both.
  const family = command - ((command - APRD) % 3);
  let reads = command !== family + 1;
  let writes = command !== family;
  const sent = Buffer.from(data);
  let [wasRead, wasWritten] = [false, false];

  function access(
    address: number,
    offset: number,
    size: number,
    read: boolean,
    write: boolean,
  ): void {
    const bytes = read ? controller.read(address, size) : null;
    bytes?.forEach((byte, i) => (data[offset + i] = family === BRD ? sent[i] | byte : byte));
    wasRead ||= bytes !== null;
    if (write && controller.write(address, sent.subarray(offset, offset + size))) wasWritten = true;
  }

  if (family === LRD) {
    for (const part of controller.mapped(header.readUInt32LE(2), data.length)) {
      access(part.address, part.offset, part.size, reads && part.reads, writes && part.writes);
    }
  } else {
    const device = header.readUInt16LE(2);
    const byStation = family === FPRD || command === FRMW;
    const addressed = family === BRD || device === (byStation ? controller.stationAddress : 0);
    if (!byStation) header.writeUInt16LE((device + 1) & 0xffff, 2);
    if (family === ARMW) [reads, writes] = [addressed, !addressed];
    else if (!addressed) return 0;
    access(header.readUInt16LE(4), 0, data.length, reads, writes);
  }
  return (wasRead ? 1 : 0) + (wasWritten ? (reads ? 2 : 1) : 0);
}
