import { useEffect, useState } from 'react';
import type { Report } from '../../worker/protocol';
import { WorkerLink } from '../../worker/worker-link';
import type { UrdfOutcome, UrdfRequest } from './arm-from-files';

/** Apart from the screen's other worker, which one large mesh would hold up for seconds. */
const link = new WorkerLink(() => new Worker('import-worker.js'));

interface Reading {
  report: Report<UrdfOutcome> | null;
  /** The latest that there has been for this file, so that its choices stay while it is read anew. */
  last: UrdfOutcome | null;
}

/** A new request cancels the one before it. */
export function useUrdfArm(request: UrdfRequest | null): Reading {
  const [latest, setLatest] = useState<Reading & { request: UrdfRequest }>();
  useEffect(() => {
    if (!request) return undefined;
    return link.start('armFromFiles', request, (heard) => {
      const report = heard as Report<UrdfOutcome>;
      setLatest((old) => {
        const kept = old?.request.path === request.path ? old.last : null;
        return { request, report, last: report.status === 'done' ? report.result : kept };
      });
    });
  }, [request]);
  if (!request) return { report: null, last: null };
  if (latest?.request === request) return latest;
  const last = latest?.request.path === request.path ? latest.last : null;
  return { report: { status: 'working', progress: 0 }, last };
}
