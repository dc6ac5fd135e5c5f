// Numbers and tables for the listing.

/** Seven digits in 16 columns, as Fortran's G16.7, so that scripts written for TELEMAC's listing can read ours. */
export function real(value: number): string {
  if (!Number.isFinite(value)) return String(value).padStart(16);
  const [digits, power] = Math.abs(value).toExponential(6).split('e');
  const exponent = Number(power) + 1;
  if (exponent >= 0 && exponent <= 7) {
    return `${value.toFixed(7 - exponent)}${exponent === 7 ? '.' : ''}    `.padStart(16);
  }
  const tail = `E${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  return `${value < 0 ? '-' : ''}0.${digits.replace('.', '')}${tail}`.padStart(16);
}

/** A model time, as "1 H 40 MN   0.0000 S   (     6000.0000 S)". */
export function clock(time: number): string {
  const ticksASecond = 1e4;
  const ticks = Math.round(time * ticksASecond);
  const minutes = Math.floor(ticks / (60 * ticksASecond));
  if (minutes < 1) return `${time.toFixed(4).padStart(8)} S`;
  const parts = [
    minutes >= 1440 ? `${String(Math.floor(minutes / 1440)).padStart(4)} D ` : '',
    minutes >= 60 ? `${String(Math.floor(minutes / 60) % 24).padStart(2)} H ` : '',
    `${String(minutes % 60).padStart(2)} MN `,
    `${(ticks / ticksASecond - 60 * minutes).toFixed(4).padStart(8)} S`,
  ];
  return `${parts.join('')}   (${time.toFixed(4).padStart(14)} S)`;
}

/** A span of real time, in its two largest units. */
export function duration(seconds: number): string {
  const whole = Math.round(seconds);
  const minutes = Math.floor(whole / 60);
  const hours = Math.floor(minutes / 60);
  if (minutes === 0) return `${whole} s`;
  if (hours === 0) return `${minutes} min ${whole % 60} s`;
  return hours < 24 ? `${hours} h ${minutes % 60} min` : `${Math.floor(hours / 24)} d ${hours % 24} h`;
}

/** A user's text, without the characters that would start a line or steer a terminal. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ');
}

/** Lines of aligned columns. The first `textColumns` are aligned left, and the others right. */
export function table(rows: readonly (readonly string[])[], textColumns = Infinity): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}
