import { duration } from './text.js';

export interface Progress {
  readonly step: number;
  /** In the model, in seconds. */
  readonly time: number;
  /** Of the whole run, from 0 to 1. */
  readonly fraction: number;
}

interface Terminal {
  readonly columns?: number;
  write(text: string): unknown;
}

const BAR_WIDTH = 24;
const ERASE_LINE = '\r\x1b[K';

/** One line that redraws itself, with the time left at the mean pace since the first update. */
export class ProgressBar {
  private line = '';
  private first: { readonly fraction: number; readonly seconds: number } | undefined;

  constructor(private readonly terminal: Terminal) {}

  update({ step, time, fraction }: Progress, seconds = performance.now() / 1000): void {
    this.first ??= { fraction, seconds };
    const pace = (fraction - this.first.fraction) / (seconds - this.first.seconds);
    const bar = '#'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '.');
    const left = pace > 0 ? `  ${duration((1 - fraction) / pace)} left` : '';
    const line = `[${bar}] ${Math.floor(100 * fraction)} %${left}  step ${step}, t = ${Number(time.toPrecision(6))} s`;
    // A line that wrapped could not be erased.
    this.line = line.slice(0, (this.terminal.columns || 80) - 1);
    this.terminal.write(ERASE_LINE + this.line);
  }

  /** Lets other text be printed above the bar. */
  around(print: () => void): void {
    if (this.line) this.terminal.write(ERASE_LINE);
    print();
    if (this.line) this.terminal.write(this.line);
  }

  remove(): void {
    if (this.line) this.terminal.write(ERASE_LINE);
    this.line = '';
  }
}
