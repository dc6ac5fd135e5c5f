// How a page stores an array: as whole multiples of a decimal step, so that zero and round values stay exact. Each is
// written as its difference from the one before, and bytes of equal weight lie together, which deflates well.

/** A range is cut into at least so many steps. */
export const STEPS = { values: 1e5, coordinates: 1e8 } as const;

/** The least value, as a count of steps, and the step's power of ten. */
const HEADER_BYTES = 16;
const MISSING = -1;

/** A few wild values must not coarsen all the others, so the step follows the range of the middle 98 %. */
export function stepExponent(values: ArrayLike<number>, [least, most]: readonly number[], steps: number): number {
  const sample = Float64Array.from({ length: 1000 }, (_, k) => values[Math.floor((k / 1000) * values.length)]);
  const sorted = sample.filter(Number.isFinite).sort();
  const tail = Math.floor(sorted.length / 100);
  const usual = sorted[sorted.length - 1 - tail] - sorted[tail] || 0;
  // A code must fit in 31 bits, and the count of steps in 53.
  const step = Math.max(usual / steps, most / 1e8 - least / 1e8, Math.max(-least, most) * 1e-14);
  return step > 1e-290 ? Math.floor(Math.log10(step)) : 0;
}

/** What is not a finite number comes back as NaN. With no `steps`, the values are whole numbers. */
export function encode(values: ArrayLike<number>, steps?: number): Uint8Array {
  const count = values.length;
  let [least, most] = [Infinity, -Infinity];
  for (let k = 0; k < count; k++) {
    if (!Number.isFinite(values[k])) continue;
    least = Math.min(least, values[k]);
    most = Math.max(most, values[k]);
  }
  const exponent = steps === undefined ? 0 : stepExponent(values, [least, most], steps);
  const perUnit = 10 ** -exponent;
  const base = Math.round(least * perUnit);
  const bytes = new Uint8Array(HEADER_BYTES + 4 * count);
  const header = new DataView(bytes.buffer);
  header.setFloat64(0, base);
  header.setFloat64(8, exponent);
  for (let k = 0, previous = 0; k < count; k++) {
    const code = Number.isFinite(values[k]) ? Math.round(values[k] * perUnit) - base : MISSING;
    // The sign goes in the lowest bit, so that small differences of either sign have empty high bytes.
    const folded = ((code - previous) << 1) ^ ((code - previous) >> 31);
    for (let byte = 0; byte < 4; byte++) bytes[HEADER_BYTES + byte * count + k] = folded >>> (8 * byte);
    previous = code;
  }
  return bytes;
}

export function decode(bytes: Uint8Array): Float64Array {
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const [base, perUnit] = [header.getFloat64(0), 10 ** -header.getFloat64(8)];
  const count = (bytes.length - HEADER_BYTES) / 4;
  const values = new Float64Array(count);
  for (let k = 0, at = HEADER_BYTES, code = 0; k < count; k++, at++) {
    const folded = bytes[at] | (bytes[at + count] << 8) | (bytes[at + 2 * count] << 16) | (bytes[at + 3 * count] << 24);
    code += (folded >>> 1) ^ -(folded & 1);
    values[k] = code === MISSING ? NaN : (base + code) / perUnit;
  }
  return values;
}
