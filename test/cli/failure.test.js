import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { openSelafin } from '../../src/formats/selafin-read.js';
import { COMMAND, inShell, start, telemac2d, writeCanal } from './command.js';

const ENDLESS = { 'NUMBER OF TIME STEPS': 1e8, 'GRAPHIC PRINTOUT PERIOD': 20, 'LISTING PRINTOUT PERIOD': 100 };
const STACK_TRACE = /^\s+at /m;

const resultsIn = (folder) => openSelafin(join(folder, 'result.slf'));

/** Sends a signal to a run that is well under way. */
async function signalRun(signal, workers) {
  const folder = writeCanal(ENDLESS);
  const { child, printed, ended } = start(folder, [...COMMAND, `--ncsize=${workers}`, 'case.cas']);
  await vi.waitUntil(() => /ITERATION +100 /.test(printed.stdout), { timeout: 60_000 });
  child.kill(signal);
  return { ...(await ended), results: resultsIn(folder) };
}

test('bad input gets one message, and leaves earlier results alone', async () => {
  const folder = writeCanal();
  writeFileSync(join(folder, 'result.slf'), 'a week of computing');
  appendFileSync(join(folder, 'case.cas'), 'TIME STEPP = 3.\n');
  const { code, stdout, stderr } = await telemac2d(folder, '--ncsize=2', 'case.cas');
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).toMatch(/^telemac2d: case\.cas, line \d+: .*TIME STEPP/);
  expect(stderr).not.toMatch(STACK_TRACE);
  expect(readFileSync(join(folder, 'result.slf'), 'utf8')).toBe('a week of computing');
});

describe.each([1, 3])('with %d worker(s)', (workers) => {
  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('%s leaves whole frames, and says how many', async (signal, expectedCode) => {
    const { code, stdout, stderr, results } = await signalRun(signal, workers);
    expect(code).toBe(expectedCode);
    expect(stderr).toMatch(/^telemac2d: interrupted[^\n]*\n$/);
    expect(results.warnings).toEqual([]);
    expect(results.times.length).toBeGreaterThanOrEqual(5);
    expect(stdout).toContain(`holds ${results.times.length} frames`);
    expect(stdout).not.toContain('CORRECT END OF RUN');
  });

  test('after a kill, the frames written so far can be read', async () => {
    const { signal, results } = await signalRun('SIGKILL', workers);
    expect(signal).toBe('SIGKILL');
    expect(results.times.slice(0, 5)).toEqual([0, 40, 80, 120, 160]);
    expect(results.read(results.times.length - 1, 2).every((depth) => depth > 1)).toBe(true);
  });

  test('running out of room leaves whole frames', async () => {
    const folder = writeCanal(ENDLESS);
    // Like a full disk, a limit on the size of files lets part of a write through and refuses the rest.
    const { code, stderr } = await inShell(folder, `ulimit -f 128; exec "$@" --ncsize=${workers} case.cas`);
    expect(code).toBe(1);
    expect(stderr).toMatch(/^telemac2d: .*result\.slf: cannot write the results file: .*largest size allowed\.\n$/);
    expect(resultsIn(folder).warnings).toEqual([]);
    expect(resultsIn(folder).times.length).toBeGreaterThanOrEqual(3);
  });

  test('a run that blows up stops with its time and place, and keeps finite frames', async () => {
    const folder = writeCanal({ 'PRESCRIBED FLOWRATES': [0, 1e200], 'GRAPHIC PRINTOUT PERIOD': 1 });
    const { code, stderr } = await telemac2d(folder, `--ncsize=${workers}`, 'case.cas');
    expect(code).toBe(1);
    expect(stderr).toMatch(/time 2 s.*node \d+ \(x = /);
    expect(stderr).not.toMatch(STACK_TRACE);
    const { times, variables, read } = resultsIn(folder);
    expect(variables.every((_, i) => read(times.length - 1, i).every(Number.isFinite))).toBe(true);
  });
});

test('the run goes on when nobody reads the listing any more', async () => {
  const folder = writeCanal({ 'NUMBER OF TIME STEPS': 300, 'GRAPHIC PRINTOUT PERIOD': 300 });
  const { child, ended } = start(folder, [...COMMAND, 'case.cas']);
  child.stdout.destroy();
  expect(await ended).toMatchObject({ code: 0, stderr: '' });
  expect(resultsIn(folder).times).toEqual([0, 600]);
});
