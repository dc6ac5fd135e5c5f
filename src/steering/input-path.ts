import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../errors.js';
import { pathFrom } from './paths.js';

/** The path of a file to read. A model made on Windows or macOS may spell it in another letter case, or compose its accents otherwise. */
export function inputPath(steeringFile: string, written: string): string {
  return spellingOnDisk(pathFrom(steeringFile, written), steeringFile);
}

function spellingOnDisk(path: string, steeringFile: string): string {
  if (existsSync(path) || dirname(path) === path) return path;
  const folder = spellingOnDisk(dirname(path), steeringFile);
  const name = basename(path);
  const fold = (text: string): string => text.normalize().toLowerCase();
  const matches = namesIn(folder).filter((entry) => fold(entry) === fold(name));
  if (matches.length < 2 || matches.includes(name)) return join(folder, matches.length === 1 ? matches[0] : name);
  throw new InputError(
    { file: steeringFile },
    `${path} is not found, and could be ${matches.sort().join(' or ')}.`,
    'Write its name in the letter case that it has on the disk.',
  );
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
