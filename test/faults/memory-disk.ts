import { basename, dirname } from 'node:path';

/** A file's contents: as a reader sees them, and as a power cut would leave them. */
interface Contents {
  written: Buffer;
  synced: Buffer;
}

const EMPTY = Buffer.alloc(0);

function failure(code: string) {
  return Object.assign(new Error(code), { code });
}

/** A disk that knows what has been synced: a file's bytes by its own sync, its name by its folder's. */
export class MemoryDisk {
  /** Gives the code with which a call is to fail, or null. */
  trouble: (call: string) => string | null = () => null;
  /** A sync takes until this resolves. */
  delay = async () => {};
  onChange = () => {};

  private readonly names = new Map<string, Contents>();
  private readonly syncedNames = new Map<string, Contents>();
  private readonly folders = new Set<string>();

  /** The host's `FileSystem`. */
  readonly files = {
    access: async (path) => void this.find('access', path),
    realpath: async (path) => this.find('realpath', path) && path,
    readFile: async (path) => this.find('readFile', path).written,
    stat: async (path) => ({ size: this.find('stat', path).written.length, mode: 0o644 }),
    mkdir: async (path) => this.change('mkdir', () => this.addFolder(path)),
    rm: async (path) => this.change('rm', () => this.names.delete(path)),
    readdir: async (folder) => {
      this.attempt('readdir');
      if (!this.folders.has(folder)) throw failure('ENOENT');
      const inside = [...this.folders, ...this.names.keys()];
      return inside.filter((path) => dirname(path) === folder).map((path) => basename(path));
    },
    rename: async (from, to) => {
      this.names.set(to, this.find('rename', from));
      this.names.delete(from);
      this.onChange();
    },
    truncate: async (path, length) => {
      const file = this.find('truncate', path);
      file.written = file.written.subarray(0, length);
      this.onChange();
    },
    open: async (path, flags) =>
      this.folders.has(path) ? this.openFolder(path) : this.openFile(path, flags),
  };

  put(path: string, bytes: Buffer) {
    const file = { written: bytes, synced: bytes };
    this.addFolder(dirname(path));
    this.names.set(path, file);
    this.syncedNames.set(path, file);
  }

  /** What the file would hold after a kill, and after a power cut. */
  outcomes(path: string) {
    return [this.names.get(path)?.written, this.syncedNames.get(path)?.synced];
  }

  /** The disk as the next start finds it. */
  after(end: 'kill' | 'power cut') {
    const next = new MemoryDisk();
    for (const folder of this.folders) next.addFolder(folder);
    if (end === 'kill') for (const [path, file] of this.names) next.put(path, file.written);
    else for (const [path, file] of this.syncedNames) next.put(path, file.synced);
    return next;
  }

  private openFile(path: string, flags: string) {
    this.change('open', () => {
      if (!this.folders.has(dirname(path))) throw failure('ENOENT');
      if (flags === 'wx' && this.names.has(path)) throw failure('EEXIST');
      if (!this.names.has(path)) this.names.set(path, { written: EMPTY, synced: EMPTY });
      if (flags === 'w') this.names.get(path).written = EMPTY;
    });
    const file = this.names.get(path);
    const append = (bytes) => {
      file.written = Buffer.concat([file.written, bytes]);
      this.onChange();
    };
    const sync = async () => {
      await this.delay();
      this.change('sync', () => (file.synced = file.written));
    };
    return {
      sync,
      datasync: sync,
      chmod: async () => this.attempt('chmod'),
      close: async () => this.attempt('close'),
      stat: async () => ({ size: file.written.length }),
      read: async (into, at, length, from) => file.written.copy(into, at, from, from + length),
      writeFile: async (bytes) => {
        const half = Math.floor(bytes.length / 2);
        append(bytes.subarray(0, half));
        this.attempt('writeFile');
        append(bytes.subarray(half));
      },
    };
  }

  private openFolder(folder: string) {
    const sync = async () => {
      await this.delay();
      for (const path of new Set([...this.names.keys(), ...this.syncedNames.keys()])) {
        if (dirname(path) !== folder) continue;
        if (this.names.has(path)) this.syncedNames.set(path, this.names.get(path));
        else this.syncedNames.delete(path);
      }
      this.onChange();
      this.attempt('sync of a folder');
    };
    return { sync, close: async () => this.attempt('close of a folder') };
  }

  private addFolder(path: string) {
    for (let at = path; at !== dirname(at); at = dirname(at)) this.folders.add(at);
  }

  private find(call: string, path: string) {
    this.attempt(call);
    if (!this.names.has(path)) throw failure('ENOENT');
    return this.names.get(path);
  }

  private change(call: string, make: () => unknown) {
    this.attempt(call);
    make();
    this.onChange();
  }

  private attempt(call: string) {
    const code = this.trouble(call);
    if (code) throw failure(code);
  }
}
