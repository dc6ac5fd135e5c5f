/** Charges a thread's time to the phase that it last entered. Reads no clock unless enabled. */
export class Profiler {
  readonly seconds: Record<string, number> = {};
  private phase = 'set-up';
  private since = performance.now();

  constructor(private readonly enabled: boolean) {}

  /** Returns the phase that was left. */
  enter(phase: string): string {
    if (!this.enabled) return phase;
    const left = this.phase;
    const now = performance.now();
    this.seconds[left] = (this.seconds[left] ?? 0) + (now - this.since) / 1000;
    this.since = now;
    this.phase = phase;
    return left;
  }
}
