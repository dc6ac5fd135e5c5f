// The time slider, and playing.
import { describeTime } from '../map/labels.js';
import type { Report } from '../map/report.js';
import { byId } from './dom.js';

/** A run plays in about ten seconds, within these bounds on a frame's time. In milliseconds. */
const [PLAY_TIME, QUICKEST_FRAME, SLOWEST_FRAME] = [10_000, 30, 300];

export class Timeline {
  private readonly slider = byId<HTMLInputElement>('slider');
  private readonly button = byId('play');
  private playing?: number;

  constructor(
    private readonly report: Report,
    private readonly onChange: () => void,
  ) {
    const { slider, button } = this;
    byId('timeline').hidden = report.frames.length === 0 || report.sections !== undefined;
    slider.hidden = button.hidden = report.frames.length < 2;
    slider.max = String(report.frames.length - 1);
    // The label keeps one width, lest the slider shift under the pointer.
    const longest = report.frames.reduce((most, _, frame) => Math.max(most, this.describe(frame).length), 0);
    byId('time').style.minWidth = `${0.9 * longest}ch`;
    this.setFrame(report.firstFrame);
    slider.oninput = () => this.seek(this.frame);
    button.onclick = () => (this.playing === undefined ? this.play() : this.pause());
  }

  get frame(): number {
    return this.slider.valueAsNumber;
  }

  seek(frame: number): void {
    this.pause();
    this.setFrame(frame);
    this.onChange();
  }

  private describe(frame: number): string {
    const { frames, timeZero } = this.report;
    return frame in frames ? describeTime(frames[frame].time, timeZero) : '';
  }

  private setFrame(frame: number): void {
    this.slider.valueAsNumber = frame;
    this.slider.ariaValueText = byId('time').textContent = this.describe(frame);
  }

  /** It steps only between repaints, so no frame is skipped on a slow machine. */
  private play(): void {
    const count = this.report.frames.length;
    const interval = Math.min(Math.max(PLAY_TIME / count, QUICKEST_FRAME), SLOWEST_FRAME);
    let due = 0;
    const tick = (now: number): void => {
      this.playing = requestAnimationFrame(tick);
      if (now < due) return;
      due = now + interval;
      this.setFrame((this.frame + 1) % count);
      this.onChange();
    };
    this.button.textContent = 'Pause';
    this.playing = requestAnimationFrame(tick);
  }

  private pause(): void {
    if (this.playing !== undefined) cancelAnimationFrame(this.playing);
    this.playing = undefined;
    this.button.textContent = 'Play';
  }
}
