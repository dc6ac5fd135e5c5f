import { statSync, type BigIntStats } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../errors.js';
import { KEYWORD_ENTRIES } from '../steering/names.js';
import { pathFrom } from '../steering/paths.js';
import type { KeywordName, Settings } from '../steering/settings.js';
import type { Steering } from '../steering/steering.js';

/** A keyword whose value is text. */
export type FileKeyword = { [Name in KeywordName]: Settings[Name] extends string ? Name : never }[KeywordName];

const [INPUT_KEYWORDS, OUTPUT_KEYWORDS] = ['read', 'write'].map((use) =>
  KEYWORD_ENTRIES.filter(([, { file }]) => file === use).map(([name]) => name as FileKeyword),
);

/** The path of a file that must be there. */
export function inputFile(steering: Steering, keyword: FileKeyword): string {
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
export function outputFile(steering: Steering, output: FileKeyword): string {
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

/** The same, for a file that no other keyword names for writing either. */
export function distinctOutputFile(steering: Steering, output: FileKeyword): string {
  const path = outputFile(steering, output);
  const other = OUTPUT_KEYWORDS.find(
    (keyword) => keyword !== output && steering.settings[keyword] && resolve(pathOf(steering, keyword)) === path,
  );
  if (!other) return path;
  throw new InputError(steering.placeOf(output), `the ${output} is also the ${other}.`, 'Give it another name.');
}

function pathOf(steering: Steering, keyword: FileKeyword): string {
  return pathFrom(steering.file, steering.settings[keyword]);
}

function statusOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}
