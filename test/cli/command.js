// Runs the built command, as a user would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL, writeModel } from '../../bench/models/write-model.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const COMMAND = [process.execPath, join(ROOT, 'dist/command/main.js')];

/** A folder that lasts as long as the current test. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'telemac2d-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Writes case.cas, a canal of 451 nodes that takes 20 m3/s from the west, and returns its folder. */
export function writeCanal(steering = {}, steeringName = 'case.cas') {
  const canal = {
    mesh: gridMesh({ width: 400, height: 50, columns: 40, rows: 10, jitter: 0.1 }),
    bottom: (x) => -2 - x / 1000,
    codes: (x) => (x === 0 ? PRESCRIBED_DISCHARGE : x === 400 ? PRESCRIBED_LEVEL : WALL),
    steering: {
      TITLE: 'A CANAL',
      'TIME STEP': 2,
      'NUMBER OF TIME STEPS': 10,
      'GRAPHIC PRINTOUT PERIOD': 5,
      'LISTING PRINTOUT PERIOD': 5,
      'MASS-BALANCE': true,
      'TREATMENT OF THE LINEAR SYSTEM': 2,
      SOLVER: 1,
      'SUPG OPTION': [0, 0],
      'LAW OF BOTTOM FRICTION': 3,
      'FRICTION COEFFICIENT': 40,
      'VELOCITY DIFFUSIVITY': 0.5,
      'PRESCRIBED ELEVATIONS': [0, 0],
      'PRESCRIBED FLOWRATES': [0, 20],
      ...steering,
    },
  };
  return dirname(writeModel(scratchFolder(), canal, steeringName));
}

/** `ended` gives the exit code or signal, and all that was printed. */
export function start(folder, [program, ...args]) {
  const child = spawn(program, args, { cwd: folder, stdio: ['ignore', 'pipe', 'pipe'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (printed[stream] += text));
  return { child, printed, ended: once(child, 'close').then(([code, signal]) => ({ code, signal, ...printed })) };
}

export function telemac2d(folder, ...args) {
  return start(folder, [...COMMAND, ...args]).ended;
}

/** Runs a line of shell in which "$@" is the command. */
export function inShell(folder, line) {
  return start(folder, ['sh', '-c', line, 'sh', ...COMMAND]).ended;
}
