// Reads DELWAQ's files, with no code of the product.
import { readFileSync } from 'node:fs';

function recordsOf(file) {
  const bytes = readFileSync(file);
  const records = [];
  for (let at = 0; at < bytes.length;) {
    const length = bytes.readInt32BE(at);
    if (bytes.readInt32BE(at + 4 + length) !== length) throw new Error(`${file} is damaged at byte ${at}.`);
    records.push(Uint8Array.from(Buffer.from(bytes.subarray(at + 4, at + 4 + length)).swap32()).buffer);
    at += length + 8;
  }
  return records;
}

/** `pathOf` takes a name such as 'volumes'. A series is a list of `{ time, values }`. */
export function readDelwaq(pathOf) {
  const series = (name) =>
    recordsOf(pathOf(name)).map((words) => ({ time: new Int32Array(words)[0], values: new Float32Array(words, 4) }));
  const [counts, surfaces] = recordsOf(pathOf('surfaces'));
  return {
    series,
    counts: [...new Int32Array(counts)],
    surfaces: new Float32Array(surfaces),
    pointers: recordsOf(pathOf('pointers')).map((words) => [...new Int32Array(words)]),
  };
}

/** The entries of a .hyd file, without its comments and layout. */
export function hydLines(file) {
  const lines = readFileSync(file, 'utf8').split('\n');
  return lines.map((line) => line.replace(/#.*/, '').replace(/\s+/g, ' ').trim()).filter(Boolean);
}
