import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { openSelafin } from '../../src/formats/selafin-read.js';
import { ROOT, scratchFolder, telemac2d, writeCanal } from './command.js';

const workersIn = ({ stdout }) => Number(/SUBDOMAINS: (\d+)/.exec(stdout)[1]);

test('a run writes its results, and a listing with the lines that people search for', async () => {
  const folder = writeCanal();
  const { code, stdout, stderr } = await telemac2d(folder, 'case.cas');
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(openSelafin(join(folder, 'result.slf')).times).toEqual([0, 10, 20]);
  expect(stdout.match(/(?<=^ ITERATION +)\d+/gm)).toEqual(['0', '5', '10']);
  expect(stdout).toMatch(/\d+ ITERATIONS, (RELATIVE|ABSOLUTE) PRECISION/);
  expect(stdout).toMatch(/FLUX BOUNDARY +2: +(19\.9|20\.0)\d+ +M3\/S/);
  expect(stdout).toMatch(/discharge +PRESCRIBED FLOWRATES: 20 m3\/s/);
  expect(stdout).toMatch(/FINAL BALANCE OF WATER VOLUME[^]*CORRECT END OF RUN/);
  expect(stdout).not.toContain('PROFILE,');
});

test('--version is that of the package, and every flag of --help is in the manual', async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(await telemac2d(ROOT, '--version')).toMatchObject({ code: 0, stdout: `${version}\n` });
  const flags = (await telemac2d(ROOT, '--help')).stdout.match(/--[a-z-]+/g);
  const manual = readFileSync(join(ROOT, 'docs/command-line.md'), 'utf8');
  expect(flags).toContain('--ncsize');
  expect(flags.filter((flag) => !manual.includes(flag))).toEqual([]);
});

test("the habits of TELEMAC's launcher work", async () => {
  const folder = writeCanal({}, 'cas');
  const idle = ['-t', '-c', 'ubuntu', '-w', 'work', '--nozip', '--use-link'];
  const run = await telemac2d(folder, '-s', '--ncsize', '3', ...idle);
  expect(run.code).toBe(0);
  expect(workersIn(run)).toBe(3);
  const sortie = readdirSync(folder).find((name) => /^cas_\d{4}-\d\d-\d\d-\d\dh\d\dmin\d\ds\.sortie$/.test(name));
  expect(readFileSync(join(folder, sortie), 'utf8')).toBe(run.stdout);
  expect(existsSync(join(folder, 'work'))).toBe(false);
});

test("files are relative to the steering file, and the results' folder is created", async () => {
  const folder = writeCanal({ 'RESULTS FILE': 'out/deep/r.slf' });
  expect((await telemac2d(dirname(folder), join(basename(folder), 'case.cas'))).code).toBe(0);
  expect(openSelafin(join(folder, 'out/deep/r.slf')).times).toHaveLength(3);
});

test('--ncsize overrides PARALLEL PROCESSORS, which is capped with a note', async () => {
  const folder = writeCanal({ 'PARALLEL PROCESSORS': 2688 });
  const capped = await telemac2d(folder, 'case.cas');
  expect(capped.stdout).toContain(`NUMBER OF WORKERS: ${availableParallelism()}\n`);
  expect(capped.stdout).toContain('NOTE: PARALLEL PROCESSORS = 2688 is capped');
  const bytes = readFileSync(join(folder, 'result.slf'));
  expect(workersIn(await telemac2d(folder, '--ncsize=8', 'case.cas'))).toBe(8);
  expect(readFileSync(join(folder, 'result.slf')).equals(bytes)).toBe(true);
  const auto = await telemac2d(folder, '--ncsize=auto', 'case.cas');
  expect(auto.stdout).toContain(`NUMBER OF WORKERS: ${availableParallelism()}\n`);
  expect(auto.stdout).not.toContain('is capped');
});

test('--profile says where the time went', async () => {
  const { stdout } = await telemac2d(writeCanal(), '--profile', '--ncsize=2', 'case.cas');
  for (const line of [/reading the model +\d/, /output +\d/, /waiting +\d/, /IMBALANCE: .* \d+\.\d %/]) {
    expect(stdout).toMatch(line);
  }
});

test.each([
  [['--ncsize=two'], /--ncsize.*whole number/],
  [['--ncsize=-1'], /--ncsize.*whole number/],
  [['--ncsize=100000'], /Cannot start 100000 workers/],
  [['--ncsise=2'], /unknown option.*\n.*--ncsize/],
  [['a.cas', 'b.cas'], /too many arguments/],
  [['missing.cas'], /missing\.cas/],
  [['-s', '--ncsize=2', 'missing.cas'], /missing\.cas/],
])('%j is refused, and nothing is written', async (args, message) => {
  const folder = scratchFolder();
  const { code, stderr } = await telemac2d(folder, ...args);
  expect(code).toBe(1);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(readdirSync(folder)).toEqual([]);
});
