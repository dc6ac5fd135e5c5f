// Numbers, times and names as people read them.
import type { Layer, Range } from './layers.js';

/** Without the noise of binary fractions, and with a power of ten only where the digits would not fit. */
export function plain(value: number, digits = 12): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e9) ? rounded.toExponential() : String(rounded);
}

/** Down to the decimal place of `resolution`, but no more finely. */
export function rounded(value: number, resolution: number): string {
  if (!Number.isFinite(value)) return 'not a number';
  const step = 10 ** Math.floor(Math.log10(resolution));
  return plain(Math.round(value / step) * step);
}

/** To a thousandth of a scale. */
export function reading(value: number, [least, most]: Range): string {
  return rounded(value, (most - least) / 1000);
}

export function nameAndUnit({ name, unit }: Layer): string {
  return unit ? `${name} (${unit})` : name;
}

/** Such as "t = 5400 s (1 h 30 min)". With time zero in seconds since 1970, the date is in the brackets. */
export function describeTime(time: number, timeZero?: number): string {
  const seconds = `t = ${plain(time, 9)} s`;
  const date = new Date(1000 * Math.round((timeZero ?? NaN) + time));
  if (!Number.isNaN(date.getTime())) return `${seconds} (${date.toISOString().slice(0, -5).replace('T', ' ')})`;
  if (!(time >= 600)) return seconds;
  const whole = Math.round(time);
  const counts = [Math.floor(whole / 86400), Math.floor(whole / 3600) % 24, Math.floor(whole / 60) % 60, whole % 60];
  const parts = ['d', 'h', 'min', 's'].flatMap((unit, k) => (counts[k] > 0 ? `${counts[k]} ${unit}` : []));
  return `${seconds} (${parts.join(' ')})`;
}
