// Routines that are written as users write them, against hooks or keywords that do the same.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { simulate } from 'telemac2d-wasm';
import { expect, test } from 'vitest';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL } from '../../bench/models/write-model.js';
import { friction, run, write } from '../support/run.js';
import { channel, mesh, pond } from '../user/pond.js';

const fixedForm = (lines) => lines.map((line) => `      ${line}\n`).join('');
const routine = (heading, ...body) => fixedForm([heading, 'USE BIEF', 'USE DECLARATIONS_TELEMAC2D', ...body, 'END']);
const river = (steering, files) =>
  channel(
    PRESCRIBED_DISCHARGE,
    PRESCRIBED_LEVEL,
    { ...friction(3, 30), 'PRESCRIBED FLOWRATES': [0, 10], 'PRESCRIBED ELEVATIONS': [0, 0], ...steering },
    files,
  );
const withFortran = (text, steering) => river({ 'FORTRAN FILE': 'user.f', ...steering }, { 'user.f': text });

test.each([
  [
    'CORFON',
    routine('SUBROUTINE CORFON', 'DO I=1,NPOIN', 'ZF%R(I) = ZF%R(I) + X(I)/128', 'ENDDO'),
    { bottom: ({ bottom }) => bottom.forEach((level, node) => (bottom[node] = level + mesh.x[node] / 128)) },
  ],
  [
    'CORSTR, whose friction is not reset',
    routine('SUBROUTINE CORSTR', "CALL OS('X=CX    ',X=CHESTR,C=0.5D0)"),
    { beforeStep: ({ friction }) => friction.set(friction.map((value) => value / 2)) },
  ],
  [
    'Q, with a saved counter',
    routine('DOUBLE PRECISION FUNCTION Q(I)', 'INTEGER, SAVE :: N = 0', 'N = N + 1', 'Q = DEBIT(I) + N/2'),
    { prescribed: ({ step }, { discharge }) => void (discharge[1] += Math.floor(step / 2)) },
  ],
  [
    'CORVIS',
    routine('SUBROUTINE CORVIS', 'VISC%R(1:NPOIN) = H%R(1:NPOIN)'),
    { viscosity: ({ depth }, { viscosity }) => viscosity.set(depth) },
  ],
])('%s gives the bytes of its hook, on any workers', async (_, text, hooks) => {
  const keywords = { 'DIFFUSION OF VELOCITY': true };
  const { bytes } = await run(withFortran(text, keywords), { workers: 3 });
  expect(bytes).toEqual((await run(river(keywords), { hooks })).bytes);
  expect(bytes).not.toEqual((await run(river(keywords))).bytes);
});

test("a folder of release 8's routines shares a module, and writes a file", async () => {
  const file = write(pond({ 'FORTRAN FILE': 'user', 'FORMATTED RESULTS FILE': 'depths.txt' }));
  const folder = join(dirname(file), 'user');
  mkdirSync(folder);
  writeFileSync(join(folder, 'values.f'), fixedForm(['MODULE VALUES', 'REAL :: RISE = 0.25', 'END MODULE']));
  writeFileSync(join(folder, 'user_condin.f'), routine('SUBROUTINE USER_CONDIN', 'USE VALUES', 'H%R = H%R + RISE'));
  writeFileSync(
    join(folder, 'user_preres.f'),
    routine('SUBROUTINE USER_PRERES_TELEMAC2D', "IF(LT.LT.2) WRITE(T2D_FILES(T2DRFO)%LU,'(I2,F6.2)') LT,H%R(1)"),
  );
  await simulate(file, { workers: 2 });
  expect(readFileSync(join(dirname(file), 'depths.txt'), 'utf8')).toBe(' 0  2.25\n 1  2.25\n');
});

test('a call that cannot be honoured stops nothing until it is reached', async () => {
  const from = (step) => withFortran(routine('SUBROUTINE CORSTR', `IF(LT.GE.${step}) CALL MATRIX(AM1)`));
  expect((await run(from(7))).listing).toMatch(/user.f, line 4 stops the run if it is reached/);
  await expect(run(from(6))).rejects.toThrow(/user.f, line 4: .*MATRIX/);
});

test.each([
  [routine('SUBROUTINE CORFON', 'ZF%R(NPOIN+1) = 0'), /user.f, line 4: .*\(190\) is outside its bounds/],
  [routine('SUBROUTINE CORSTR', 'DT = 2*DT'), /in CORSTR, DT has been changed/],
  [routine('SUBROUTINE PROPAG'), /line 1: PROPAG replaces a part of TELEMAC's solver/],
  [routine('REAL FUNCTION Q(I)', 'Q = 1'), /Q must be a DOUBLE PRECISION function/],
  [routine('SUBROUTINE CORFON', 'CALL PLANTE(1)'), /line 4: .*PLANTE/],
])('what would be lost or wrong is refused: %#', async (text, message) => {
  await expect(run(withFortran(text))).rejects.toThrow(message);
});

test('a file without routines, as a failed export leaves, draws a warning', async () => {
  const { warnings } = await run(withFortran(''));
  expect(warnings).toContainEqual(expect.stringContaining('user.f: the FORTRAN FILE holds no routine'));
});
