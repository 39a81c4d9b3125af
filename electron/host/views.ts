import { isDeepStrictEqual } from 'node:util';
import type { CommissioningView } from '../../core/commissioning/messages';
import { diffJobs } from '../../core/job/patch';
import type {
  CheckView,
  ConnectionView,
  HostMessage,
  JobView,
  SettingsView,
} from '../../core/pendant/messages';

interface AllViews {
  check: CheckView;
  job: JobView;
  connection: ConnectionView;
  settings: SettingsView;
  commissioning: CommissioningView;
}

/** What the screens have been told of everything but the arm's state. */
export class Views {
  private told: AllViews | null = null;

  /** The messages that bring a screen from the last update to this one. */
  update(views: AllViews): HostMessage[] {
    const messages = changes(this.told, views);
    this.told = views;
    return messages;
  }

  /** The messages that bring a new screen to the last update. */
  all(): HostMessage[] {
    return this.told ? changes(null, this.told) : [];
  }
}

function changes(before: AllViews | null, after: AllViews): HostMessage[] {
  // A job is never changed in place, so this passes over its untouched waypoints at once.
  const differs = (name: keyof AllViews): boolean =>
    !isDeepStrictEqual(before?.[name], after[name]);
  const messages: HostMessage[] = [];
  const check: HostMessage[] = differs('check') ? [{ type: 'check', view: after.check }] : [];
  if (before?.job.job !== after.job.job || differs('job')) {
    const { job, ...view } = after.job;
    messages.push({ type: 'job', view, patch: diffJobs(before?.job.job ?? null, job) });
  }
  if (differs('connection')) messages.push({ type: 'connection', view: after.connection });
  if (differs('settings')) messages.push({ type: 'settings', view: after.settings });
  if (differs('commissioning')) messages.push({ type: 'commissioning', view: after.commissioning });
  // A screen must never take a report for the report of another job.
  return after.check.report === null ? [...check, ...messages] : [...messages, ...check];
}
