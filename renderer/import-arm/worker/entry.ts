import '../../no-eval';
import type { ToWorker } from '../../worker/protocol';
import { Scheduler } from '../../worker/scheduler';
import { armFromFiles, type UrdfRequest } from './arm-from-files';

declare const FileReaderSync: new () => { readAsArrayBuffer(file: Blob): ArrayBuffer };

const read = (file: File): Uint8Array =>
  new Uint8Array(new FileReaderSync().readAsArrayBuffer(file));

const scheduler = new Scheduler({
  calculations: { armFromFiles: (request: UrdfRequest) => armFromFiles(request, read) },
  post: (message) => self.postMessage(message),
  later: (callback) => setTimeout(callback),
  now: () => performance.now(),
});

self.addEventListener('message', ({ data }: MessageEvent<ToWorker>) => scheduler.receive(data));
