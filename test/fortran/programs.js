// Runs Fortran programs by the translator alone, with nothing of TELEMAC around them.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { Files } from '../../src/user/fortran/runtime/io/files.js';
import { translate } from '../../src/user/fortran/translate.js';

const FOLDER = fileURLToPath(new URL('programs', import.meta.url));
const nothing = () => undefined;
export const NO_HOST = { variable: nothing, type: nothing, create: nothing, procedure: nothing, mayHide: () => false };

/** Each with what gfortran's build of it prints. */
export const PROGRAMS = readdirSync(FOLDER)
  .filter((name) => !name.endsWith('.txt'))
  .map((name) => ({
    name,
    file: join(FOLDER, name),
    text: readFileSync(join(FOLDER, name), 'utf8'),
    expected: readFileSync(join(FOLDER, name.replace(/\.\w+$/, '.txt')), 'utf8'),
  }));

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'telemac2d-fortran-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** What the main program prints. */
export function output(text, file = 'test.f90', warn = nothing) {
  const folder = scratchFolder();
  let printed = '';
  const files = new Files({
    print: (line) => (printed += `${line}\n`),
    locate: (name) => ({ path: join(folder, name) }),
  });
  const { units, link } = translate([{ file, text }], NO_HOST, warn);
  const [main] = [...units].find(([, { kind }]) => kind === 'program');
  link({ files }).get(main)();
  return printed;
}
