import { statSync, type BigIntStats } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { InputError } from '../errors.js';
import type { Steering } from '../steering/steering.js';

const INPUT_KEYWORDS = [
  'GEOMETRY FILE',
  'BOUNDARY CONDITIONS FILE',
  'LIQUID BOUNDARIES FILE',
  'PREVIOUS COMPUTATION FILE',
] as const;

type InputKeyword = (typeof INPUT_KEYWORDS)[number];
type FileKeyword = InputKeyword | 'RESULTS FILE';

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

/** The absolute path of the results, which is no input under any name or link. */
export function resultsFile(steering: Steering): string {
  const path = pathOf(steering, 'RESULTS FILE');
  const results = statusOf(path);
  const refusal = (cause: string): InputError =>
    new InputError(steering.placeOf('RESULTS FILE'), `the RESULTS FILE, ${path}, ${cause}.`, 'Give it another name.');
  if (results?.isDirectory()) throw refusal('is a folder');

  const { settings } = steering;
  const inputs = INPUT_KEYWORDS.filter(
    (keyword) => settings[keyword] && (keyword !== 'PREVIOUS COMPUTATION FILE' || settings['COMPUTATION CONTINUED']),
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
