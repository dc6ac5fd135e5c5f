// Seeded damage to a sound file, and the rule that a reader must keep with it.
import fc from 'fast-check';
import { expect } from 'vitest';

const WORDS = [
  ...['', '0', '-1', '2', '7', '2147483647', '99999999999', '1e308', '-1e999', 'NaN', '0,5', '1.2.3', '999999*1'],
  ...['\n', '\n\n', '\r', ' ', '\t', ',', ';', '"', "'", '#', '*', '/', '=', '(', ')', '&', '\0', 'é', 'END', 'FROM'],
  ...['#REFDATE', '__proto__', 'constructor'],
];
const INTEGERS = [0, 1, -1, 3, 80, 2 ** 16, 2 ** 31 - 1, -(2 ** 31), 0x7ff80000];
const place = fc.noBias(fc.nat(1e6));

/** Words and lines replaced, added, dropped or repeated. */
export function damagedText(text) {
  const edit = fc.tuple(
    fc.constantFrom('word', 'word', 'add', 'drop', 'repeat', 'cut'),
    place,
    fc.constantFrom(...WORDS),
  );
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => edits.reduce(applyEdit, text));
}

function applyEdit(text, [kind, at, word]) {
  const parts = text.split(kind === 'drop' || kind === 'repeat' ? /(?<=\n)/ : /(\s+)/);
  const k = at % parts.length;
  if (kind === 'cut') return parts.slice(0, k).join('');
  return parts.with(k, { word, add: word + parts[k], drop: '', repeat: parts[k] + parts[k] }[kind]).join('');
}

/** A byte or a 32-bit number overwritten, or the end cut off. */
export function damagedBytes(sound) {
  const edit = fc.tuple(fc.constantFrom('byte', 'big', 'little', 'cut'), place, fc.constantFrom(...INTEGERS));
  return edit.map(([kind, at, value]) => {
    const bytes = Buffer.from(sound);
    const offset = at % (bytes.length - 3);
    if (kind === 'byte') bytes[offset] ^= 1 << (at % 8);
    if (kind === 'big') bytes.writeInt32BE(value, offset & ~3);
    if (kind === 'little') bytes.writeInt32LE(value, offset & ~3);
    return kind === 'cut' ? bytes.subarray(0, offset) : bytes;
  });
}

/** Whether the reader took its input. If not, it must have said what is wrong, and where. */
export function takesOrExplains(read) {
  try {
    read();
    return true;
  } catch (error) {
    if (error.name !== 'UserError') throw error;
    expect(error.message).toMatch(/^\S+(, line \d+)?: ./);
    expect(error.message).not.toMatch(/undefined|\[object/);
    return false;
  }
}

/** The damage must reach the reader's checks, or the test would show nothing. */
export function fuzz(inputs, read, numRuns) {
  let refused = 0;
  const property = fc.property(inputs, (input) => void (refused += takesOrExplains(() => read(input)) ? 0 : 1));
  fc.assert(property, { seed: 7, numRuns, endOnFailure: true });
  expect(refused).toBeGreaterThan(numRuns / 20);
}
