import { appendFileSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { simulate } from 'telemac2d-wasm';
import { describe, expect, test } from 'vitest';
import { PRESCRIBED_DISCHARGE } from '../../bench/models/write-model.js';
import { write } from '../support/run.js';
import { canal, check, ends } from './canal.js';

const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

function withLines(lines, changes) {
  const file = write(canal(changes));
  appendFileSync(file, `${lines.join('\n')}\n`);
  return file;
}

test('a sound model has no error and no warning, and nothing is written', async () => {
  const file = write(canal({ steering: { 'RESULTS FILE': 'new/result.slf', 'FINITE VOLUME SCHEME': 5 } }));
  const before = readdirSync(dirname(file));
  const { errors, warnings, notes, release } = await check(file);
  expect([errors, warnings, release.number]).toEqual([[], [], '7.0']);
  expect(notes).toContainEqual(expect.stringMatching(/^FINITE VOLUME SCHEME has no effect/));
  expect(readdirSync(dirname(file))).toEqual(before);
});

test('faults of syntax, keywords, values, rules and files are all found at once', async () => {
  const file = withLines([
    "TITLE = 'no end",
    'GRAVITY ACELERATION = 9.8',
    'MASS-BALANCE = perhaps',
    'TURBULENCE MODEL = 77',
    'TREATMENT OF NEGATIVE DEPTHS = 2',
    "NUMBER OF WEIRS = 1 WEIRS DATA FILE = 'weirs.txt'",
    'ABSCISSAE OF SOURCES = 900. ORDINATES OF SOURCES = 20. WATER DISCHARGE OF SOURCES = 1.',
    'PRESCRIBED FLOWRATES = 20.',
    "RESULTS FILE = 'geo.slf'",
  ]);
  expect((await check(file)).errors).toEqual(
    matching(
      /line \d+: the text that starts here has no closing/,
      /GRAVITY ACELERATION is not a keyword/,
      /MASS-BALANCE must be YES or NO/,
      /TURBULENCE MODEL = 77 is not an option/,
      /needs MASS-LUMPING ON H/,
      /needs CONTINUITY CORRECTION/,
      /would overwrite the GEOMETRY FILE/,
      /liquid boundary 2 of 2 prescribes a discharge/,
      /weirs.txt, is not found/,
      /source 1.*outside/,
    ),
  );
});

test.each([
  ['a misspelt keyword that is required', ["GEOMETRY FLIE = 'geo.slf'"], { 'GEOMETRY FILE': undefined }],
  ['a file that is not named', [], { 'GEOMETRY FILE': undefined }],
  ['a level that is no number', ['INITIAL ELEVATION = 3,0,0'], { 'INITIAL ELEVATION': undefined }],
  ['a step that is no number', ['NUMBER OF TIME STEPS = many'], { 'NUMBER OF TIME STEPS': undefined }],
  ['a list over two lines with a gap', ['PRESCRIBED FLOWRATES = 0.;;', '20.'], { 'PRESCRIBED FLOWRATES': undefined }],
])('%s is one error, with no echo', async (_, lines, steering) => {
  const { errors, warnings } = await check(withLines(lines, { steering }));
  expect([errors.length, warnings], errors.join('\n')).toEqual([1, []]);
});

test('without a boundary file, the mesh is still measured and the other files are looked for', async () => {
  const file = write(canal({ steering: { 'LIQUID BOUNDARIES FILE': 'flood.liq', 'WEIRS DATA FILE': 'idle.txt' } }));
  rmSync(join(dirname(file), 'geo.cli'));
  const { errors, mesh, boundaries } = await check(file);
  expect(errors).toEqual(matching(/geo.cli, is not found/, /flood.liq, is not found/));
  expect([mesh.nodes, boundaries]).toEqual([105, undefined]);
});

test.each([
  ['a dry inflow', { bottom: (x) => 4 - x / 50 }],
  ['a dry inflow of finite volumes', { bottom: (x) => 4 - x / 50, steering: { EQUATIONS: 'SAINT-VENANT FV' } }],
  ['results in a folder that is a file', { steering: { 'RESULTS FILE': 'geo.cli/result.slf' } }],
  [
    'a series that is too short',
    { steering: { 'LIQUID BOUNDARIES FILE': 'q.liq' }, files: { 'q.liq': 'T Q(2)\ns m3/s\n0 1\n3 1\n' } },
  ],
  ['no step', { steering: { 'NUMBER OF TIME STEPS': 0 } }],
  ['an initial state that nothing gives', { steering: { 'INITIAL CONDITIONS': 'SPECIAL' } }],
  ['a keyword of a later release', { steering: { 'OPTION FOR CULVERTS': 2 } }, { release: '7.0' }],
  ['a partition that is missing', {}, { partition: 'no-such.part' }],
])('%s is refused in the words of a run', async (_, changes, options) => {
  const file = write(canal(changes));
  const refusal = await simulate(file, { workers: 1, ...options }).catch((error) => error);
  const { errors } = await check(file, options);
  expect(errors.map((text) => text.toLowerCase())).toEqual([refusal.message.toLowerCase()]);
});

test('one dry inflow does not hide another', async () => {
  const codes = ends(PRESCRIBED_DISCHARGE, PRESCRIBED_DISCHARGE);
  const { errors } = await check(canal({ codes, bottom: () => 5, steering: { 'PRESCRIBED FLOWRATES': [1, 2] } }));
  expect(errors).toEqual(matching(/^Liquid boundary 1 .* is dry/, /^Liquid boundary 2 .* is dry/));
});

describe('user code', () => {
  const withCode = (name, text, steering) =>
    write(canal({ files: { [name]: text }, steering: { 'FORTRAN FILE': name, ...steering } }));
  const SPECIAL = { 'INITIAL CONDITIONS': 'SPECIAL' };

  test.each([
    ['hooks.mjs', 'export function initialState(model) { model.depth.fill(2); }', 'Its hooks are: initialState.'],
    ['hooks.ts', 'export const initialState = (model: any): void => {}; export type A = 1;', 'are: initialState.'],
    [
      'hooks.js',
      'export default { /* a, */ initialState(m) { f({ b: "}," }); }, async afterStep() {}, bottom: g };',
      'are: initialState, afterStep, bottom.',
    ],
    ['hooks.ts', 'const hooks: Hooks = { initialState() {} };\nexport default hooks;', 'are: initialState.'],
    ['hooks.js', 'export default makeHooks();', 'Its hooks are not known.'],
    ['hooks.js', 'export default { ...others, afterStep() {} };', 'Its hooks are not known.'],
    ['hooks.js', "export * from './others.js';", 'Its hooks are not known.'],
  ])('%s is read and not run: %s', async (name, text, said) => {
    const file = withCode(name, `globalThis.wasImported = true;\n${text}`, SPECIAL);
    const { errors, warnings, notes } = await check(file);
    // Left as the keywords have it, the canal would be dry.
    expect([errors, warnings, globalThis.wasImported]).toEqual([[], [], undefined]);
    expect(notes.join('\n')).toContain(said);
  });

  test.each([
    ['export function afterStp() {}', /afterStp is not a hook.\nDid you mean afterStep/],
    ['export default { afterStp() {} };', /afterStp is not a hook/],
    ['\nexport function afterStep( {', /hooks.js, line 2: the module cannot be loaded/],
  ])('a module with a mistake is refused: %s', async (text, message) => {
    expect((await check(withCode('hooks.js', text))).errors).toEqual(matching(message));
  });

  test('a module without the hook that a keyword needs is refused', async () => {
    const { errors } = await check(withCode('hooks.js', 'export function afterStep() {}', SPECIAL));
    expect(errors).toEqual(matching(/'SPECIAL' needs user code/));
  });

  test('Fortran is translated and not run', async () => {
    const routine = (statement) => `      SUBROUTINE CORFON\n      ${statement}\n      END\n`;
    const { errors, notes } = await check(withCode('user.f', routine("STOP 'IT RAN'")));
    expect(errors).toEqual([]);
    expect(notes.join('\n')).toMatch(/Its hooks are: .*bottom/);
    expect((await check(withCode('user.f', routine('IF (1 .LT. 2) THEN')))).errors).toEqual(matching(/user.f, line/));
  });
});
