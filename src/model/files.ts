import { statSync, type BigIntStats } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { InputError } from '../errors.js';
import type { Steering } from '../steering/steering.js';

const INPUT_KEYWORDS = [
  'GEOMETRY FILE',
  'BOUNDARY CONDITIONS FILE',
  'LIQUID BOUNDARIES FILE',
  'PREVIOUS COMPUTATION FILE',
  'BOTTOM TOPOGRAPHY FILE',
  'REFERENCE FILE',
  'SECTIONS INPUT FILE',
  'STAGE-DISCHARGE CURVES FILE',
  'HARMONIC CONSTANTS FILE',
  'TIDAL MODEL FILE',
  'ASCII DATABASE FOR TIDE',
  'BINARY DATABASE 1 FOR TIDE',
  'BINARY DATABASE 2 FOR TIDE',
  'FRICTION DATA FILE',
  'ZONES FILE',
  'BINARY DATA FILE 1',
  'FORMATTED DATA FILE 1',
  'WEIRS DATA FILE',
  'CULVERT DATA FILE',
  'TUBES DATA FILE',
  'BREACHES DATA FILE',
  'SOURCES FILE',
] as const;

type InputKeyword = (typeof INPUT_KEYWORDS)[number];
type OutputKeyword = 'RESULTS FILE' | 'SECTIONS OUTPUT FILE' | 'HARMONIC CONSTANTS FILE';
type FileKeyword = InputKeyword | OutputKeyword;

/** The path of a file that must be there. */
export function inputFile(steering: Steering, keyword: InputKeyword): string {
  const path = pathOf(steering, keyword);
  const status = statusOf(path);
  if (status && !status.isDirectory()) return path;
  throw new InputError(
    steering.placeOf(keyword),
    `the ${keyword}, ${path}, ${status ? 'is a folder' : 'is not found'}.`,
    "A relative name starts from the steering file's folder.",
  );
}

/** The absolute path of a file to write, which is no input under any name or link. */
export function outputFile(steering: Steering, output: OutputKeyword): string {
  const path = pathOf(steering, output);
  const results = statusOf(path);
  const refusal = (cause: string): InputError =>
    new InputError(steering.placeOf(output), `the ${output}, ${path}, ${cause}.`, 'Give it another name.');
  if (results?.isDirectory()) throw refusal('is a folder');

  const { settings } = steering;
  const inputs = INPUT_KEYWORDS.filter(
    (keyword) =>
      keyword !== output &&
      settings[keyword] &&
      (keyword !== 'PREVIOUS COMPUTATION FILE' || settings['COMPUTATION CONTINUED']),
  ).map((keyword) => [keyword, pathOf(steering, keyword)]);
  for (const [role, file] of [...inputs, ['steering file', steering.file]]) {
    const input = statusOf(file);
    if (input && input.ino === results?.ino && input.dev === results.dev) throw refusal(`would overwrite the ${role}`);
  }
  return resolve(path);
}

function pathOf(steering: Steering, keyword: FileKeyword): string {
  // Models made on Windows separate folders with backslashes.
  const path = steering.settings[keyword].replaceAll('\\', '/');
  return isAbsolute(path) ? path : join(dirname(steering.file), path);
}

function statusOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}
