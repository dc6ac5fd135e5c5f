import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder, start, telemac2d, writeCanal } from '../cli/command.js';

const INSTALLING = { timeout: 600_000 };

async function succeed(folder, ...command) {
  const { code, stdout, stderr } = await start(folder, command).ended;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

/** A repository of the files that git would keep, as they are now: nothing built, and nothing installed. */
async function freshClone() {
  const clone = scratchFolder();
  const files = await succeed(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(clone, file));
  }
  await succeed(clone, 'git', 'init');
  await succeed(clone, 'git', 'add', '.');
  await succeed(clone, 'git', '-c', 'user.name=test', '-c', 'user.email=', 'commit', '--no-gpg-sign', '-m', 'Copy');
  return clone;
}

/** Once installed, both the command and the library must give the bytes that this build gives. */
async function expectToWorkFrom(source) {
  const project = scratchFolder();
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  await succeed(project, 'npm', 'install', '--no-audit', '--prefer-offline', source);

  const models = [writeCanal(), writeCanal(), writeCanal()];
  await telemac2d(models[0], 'case.cas');
  await succeed(models[1], join(project, 'node_modules/.bin/telemac2d'), '--ncsize=2', 'case.cas');
  writeFileSync(
    join(project, 'run.mjs'),
    "import { simulate } from 'telemac2d-wasm'; await simulate(process.argv[2]);",
  );
  await succeed(project, process.execPath, 'run.mjs', join(models[2], 'case.cas'));
  const [expected, ...installed] = models.map((model) => readFileSync(join(model, 'result.slf')));
  expect(installed.map((bytes) => bytes.equals(expected))).toEqual([true, true]);
  for (const output of ['map.html', 'map.png']) {
    await succeed(models[1], join(project, 'node_modules/.bin/telemac2d'), 'view', 'result.slf', '-o', output);
  }
}

test('a fresh clone runs the example, stays clean, and packs into a package that works', INSTALLING, async () => {
  const clone = await freshClone();
  await succeed(clone, 'npm', 'install', '--no-audit', '--prefer-offline');
  expect(await succeed(clone, 'npm', 'run', 'example')).toMatch(/CORRECT END OF RUN[^]*results.estuary\.html\s*$/);
  expect(await succeed(clone, 'git', 'status', '--porcelain')).toBe('');
  const tarball = (await succeed(clone, 'npm', 'pack')).trim().split('\n').at(-1);
  await expectToWorkFrom(join(clone, tarball));
});

test('the package works when installed from a git URL', INSTALLING, async () => {
  await expectToWorkFrom(`git+${pathToFileURL(await freshClone())}`);
});
