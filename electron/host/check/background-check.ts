import type { Job } from '../../../core/job/job';
import { diffJobs } from '../../../core/job/patch';
import type { CheckView } from '../../../core/pendant/messages';
import type { Pendant } from '../../../core/pendant/pendant';
import { checkJob } from '../../../core/program/check/checker';
import type { Plan } from '../../../core/program/plan';
import type { CheckNews, CheckThread, StartCheckThread } from './protocol';

interface CheckListener {
  /** `view` has changed. */
  refresh(): void;
  notify(message: string): void;
}

/** Keeps the open job checked for the connected arm, and gives the pendant each plan. */
export class BackgroundCheck {
  view: CheckView = { progress: 0, report: null };

  private subject: { job: Job; pendant: Pendant } | null = null;
  private serial = 0;
  /** Started for the first program, with the job that it was last sent. */
  private running: { thread: CheckThread; job: Job | null } | null = null;

  constructor(
    private readonly startThread: StartCheckThread,
    private readonly listener: CheckListener,
  ) {}

  /** Starts anew if the job or the pendant is another than last time. */
  follow(job: Job, pendant: Pendant): void {
    if (job === this.subject?.job && pendant === this.subject.pendant) return;
    this.subject = { job, pendant };
    const serial = ++this.serial;
    const { conditions } = pendant;
    if (job.program.length === 0) {
      const { report, plan } = checkJob(job, conditions);
      return this.finish(JSON.stringify(report), plan);
    }
    this.view = { progress: 0, report: null };
    this.running ??= { thread: this.startThread((news) => this.hear(news)), job: null };
    const patch = diffJobs(this.running.job, job);
    this.running.job = job;
    this.running.thread.send({ serial, patch, conditions });
  }

  close(): void {
    this.running?.thread.stop();
    this.running = null;
  }

  private hear(news: CheckNews): void {
    if (news.type === 'failed') this.close();
    if (news.serial !== this.serial) return;
    if (news.type === 'done') this.finish(news.report, news.plan);
    else if (news.type === 'progress') this.view = { progress: news.progress, report: null };
    else this.listener.notify(failureMessage(news.reason));
    this.listener.refresh();
  }

  private finish(report: string, plan: Plan): void {
    this.subject?.pendant.setPlan(this.subject.job, plan);
    this.view = { progress: null, report };
  }
}

function failureMessage(reason: string): string {
  return `A fault in Jogline ended the program’s check, so it cannot run: ${reason} Undo the last edit or make another, and please report this.`;
}
