import { dirname, isAbsolute, join } from 'node:path';

/** The path of a file that a steering file names. */
export function pathFrom(steeringFile: string, written: string): string {
  // Models made on Windows separate folders with backslashes.
  const path = written.replaceAll('\\', '/');
  return isAbsolute(path) ? path : join(dirname(steeringFile), path);
}
