// Numbers as text, digit for digit as gfortran writes them.
import type { Edit } from './format.js';

/** The modes that P and SP set. */
export interface Style {
  scale: number;
  plus: boolean;
}

/** The value is 0.digits × 10^exponent. */
interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

function decimal(value: number): Decimal {
  if (value === 0) return { digits: '', exponent: 0 };
  const [digits, power] = Math.abs(value).toExponential(99).split('e');
  return { digits: digits.replace('.', ''), exponent: Number(power) + 1 };
}

/** Keeps so many digits. An exact half goes to the even digit, whereas JavaScript would round it up. */
function rounded({ digits, exponent }: Decimal, count: number): Decimal {
  if (count < 0) return { digits: '', exponent: -count + exponent };
  const [kept, rest] = [digits.slice(0, count).padEnd(count, '0'), digits.slice(count)];
  const up = /^50*$/.test(rest) ? /[13579]$/.test(kept) : rest > '5';
  if (!up) return { digits: kept, exponent };
  const raised = String(BigInt(kept) + 1n);
  return { digits: raised, exponent: exponent + raised.length - count };
}

function justify(text: string, width: number): string {
  if (width === 0) return text;
  const short = text.length > width ? text.replace(/^([+-]?)0\.(?=\d)/, '$1.') : text;
  return short.length > width ? '*'.repeat(width) : short.padStart(width);
}

function signOf(value: number, { plus }: Style): string {
  return value < 0 || Object.is(value, -0) ? '-' : plus ? '+' : '';
}

/** The digits with so many before the point, which may be none or fewer, and so many after it. */
function pointed(digits: string, before: number, after: number): string {
  const all = ('0'.repeat(Math.min(Math.max(-before, 0), after)) + digits).padEnd(Math.max(before, 0) + after, '0');
  const whole = Math.max(before, 0);
  return `${all.slice(0, whole) || '0'}.${all.slice(whole, whole + after)}`;
}

function fixed(value: number, decimals: number, scale: number): string {
  const exact = decimal(value);
  const shifted = { ...exact, exponent: value === 0 ? 0 : exact.exponent + scale };
  const { digits, exponent } = rounded(shifted, shifted.exponent + decimals);
  return pointed(digits, exponent, decimals);
}

function scientific(
  value: number,
  { code, digits: decimals = 0, exponent: places }: Edit,
  scale: number,
): string | undefined {
  const exact = decimal(value);
  const lead = (exponent: number): number => {
    if (code === 'EN') return value === 0 ? 1 : ((((exponent - 1) % 3) + 3) % 3) + 1;
    return code === 'ES' ? 1 : scale;
  };
  const after = code === 'ES' || code === 'EN' || scale <= 0 ? decimals : decimals - scale + 1;
  const { digits, exponent } = rounded(exact, lead(exact.exponent) + after);
  const power = value === 0 ? 0 : exponent - lead(exponent);
  const figures = String(Math.abs(power)).padStart(places ?? 2, '0');
  if (places && figures.length > places) return undefined;
  const letter = places === undefined && figures.length > 2 ? '' : code === 'D' ? 'D' : 'E';
  return `${pointed(digits, lead(exponent), after)}${letter}${power < 0 ? '-' : '+'}${figures}`;
}

export function formatReal(value: number, edit: Edit, style: Style): string {
  const { code, width = 0, digits: decimals = 0 } = edit;
  const sign = signOf(value, style);
  if (Number.isNaN(value)) return justify('NaN', width);
  if (!Number.isFinite(value)) {
    const word = width >= 8 + sign.length ? 'Infinity' : 'Inf';
    return justify((sign || (width > word.length ? '+' : '')) + word, width);
  }
  if (code === 'F') {
    const text = fixed(value, decimals, style.scale);
    return justify(sign + (width === 0 ? text.replace(/^0\.(?=\d)/, '.') : text), width);
  }
  const before = value === 0 ? 1 : rounded(decimal(value), decimals).exponent;
  if (code === 'G' && before >= 0 && before <= decimals) {
    const blanks = width === 0 ? 0 : (edit.exponent ?? 2) + 2;
    const text = justify(sign + fixed(value, decimals - before, 0), Math.max(width - blanks, 0));
    return text.startsWith('*') ? '*'.repeat(width) : text + ' '.repeat(blanks);
  }
  const text = scientific(value, edit, style.scale);
  return text === undefined ? '*'.repeat(width) : justify(sign + text, width);
}

export const RADIX: Readonly<Record<string, number>> = { I: 10, G: 10, Z: 16, O: 8, B: 2 };

export function formatInteger(value: number, { code, width = 0, digits = 1 }: Edit, style: Style): string {
  const radix = RADIX[code];
  const least = code === 'G' ? 1 : digits;
  const figures = value === 0 ? '' : (radix === 10 ? Math.abs(value) : value >>> 0).toString(radix).toUpperCase();
  return justify((radix === 10 ? signOf(value + 0, style) : '') + figures.padStart(least, '0'), width);
}

/** Without a point, the last `decimals` digits are the fraction. Undefined if the text is not a number. */
export function readReal(text: string, decimals = 0, scale = 0): number | undefined {
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  if (/^nan$/i.test(text)) return NaN;
  const match = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[ed]([+-]?\d+)|([+-]\d+))?$/i.exec(text);
  if (!match) return undefined;
  const exponent = Number(match[2] ?? match[3] ?? -scale) - (match[1].includes('.') ? 0 : decimals);
  return Number(`${match[1]}e${exponent}`);
}
