const EVENTS_KEPT = 40;

/** What has happened in one shift, and the first rule that was broken. */
export class Evidence {
  breach: string | null = null;
  /** Seconds since the present host started. */
  now = () => 0;

  private readonly events: string[] = [];

  /** `counts` is shared by all the shifts of a run. */
  constructor(private readonly counts: Record<string, number>) {}

  count(what: string) {
    this.counts[what] = (this.counts[what] ?? 0) + 1;
  }

  /** Counts it, and keeps it for the report of a breach. */
  note(what: string, detail: unknown = '') {
    this.count(what);
    const text = typeof detail === 'string' ? detail : JSON.stringify(detail);
    this.events.push(`${this.now().toFixed(3)} ${what} ${text.slice(0, 300)}`);
    if (this.events.length > EVENTS_KEPT) this.events.shift();
  }

  broken(rule: number, how: string) {
    this.fail(`Rule ${rule} is broken: ${how}`);
  }

  /** It does not throw, as the host would catch that and take it for a fault of the driver. */
  fail(verdict: string) {
    this.breach ??= [
      verdict,
      `The last events, to ${this.now().toFixed(3)} s:`,
      ...this.events,
    ].join('\n');
  }
}
