import { UserError } from '../errors.js';
import { type Progress, ProgressBar } from '../output/progress-bar.js';
import { RecordFile } from '../output/record-file.js';

/** Standard output, standard error and the .sortie file. Losing any of them never costs the user the run. */
export class Screen {
  private readonly bar =
    process.stderr.isTTY && process.env.TERM !== 'dumb' ? new ProgressBar(process.stderr) : undefined;
  private sortie: RecordFile | undefined;
  private isStdoutOpen = true;

  constructor() {
    process.stderr.on('error', () => undefined);
    process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      // A reader that has seen enough, such as head, is not a fault.
      if (this.isStdoutOpen && code !== 'EPIPE') this.tell(`warning: the listing is cut short: ${message}`);
      this.isStdoutOpen = false;
    });
  }

  /** Copies the listing to a file named as TELEMAC's launcher names it: case.cas_2025-01-31-14h05min09s.sortie. */
  keepSortieFile(steeringFile: string): void {
    const now = new Date();
    const local = new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString();
    const stamp = local.replace(/T(\d+):(\d+):(\d+).*/, '-$1h$2min$3s');
    this.sortie = new RecordFile(`${steeringFile}_${stamp}.sortie`, 'the listing');
  }

  list(text: string): void {
    if (this.isStdoutOpen) this.aboveBar(() => process.stdout.write(text));
    this.copyToSortie(text);
  }

  warn(text: string): void {
    // The listing has it too, and once on a screen is enough.
    if (!(process.stdout.isTTY && process.stderr.isTTY)) this.tell(`warning: ${text}`);
  }

  showProgress(progress: Progress): void {
    if (progress.fraction < 1) this.bar?.update(progress);
    else this.bar?.remove();
  }

  fail(message: string): void {
    this.bar?.remove();
    this.tell(message);
    if (this.sortie?.isOpen) this.copyToSortie(` ${message}\n`);
  }

  close(): void {
    this.bar?.remove();
  }

  private tell(message: string): void {
    this.aboveBar(() => process.stderr.write(`telemac2d: ${message}\n`));
  }

  private aboveBar(print: () => void): void {
    if (this.bar) this.bar.around(print);
    else print();
  }

  private copyToSortie(text: string): void {
    try {
      this.sortie?.append(Buffer.from(text));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.sortie = undefined;
      this.tell(`warning: ${error.message}`);
    }
  }
}
