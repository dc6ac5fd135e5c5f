import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROGRAMS, scratchFolder } from '../fortran/programs.js';

test.each(PROGRAMS)('gfortran confirms the expected output of $name', ({ file, expected }) => {
  const cwd = scratchFolder();
  execFileSync('gfortran', ['-w', '-std=legacy', '-ffp-contract=off', '-o', 'program', file], { cwd });
  expect(execFileSync(join(cwd, 'program'), { cwd, encoding: 'utf8' })).toBe(expected);
});
