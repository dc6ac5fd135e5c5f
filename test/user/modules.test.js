// User code as the command meets it. Node's own loader reads the modules, which it does not under the test runner.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { telemac2d, writeCanal } from '../cli/command.js';

function canalWith(files) {
  const folder = writeCanal({ 'FORTRAN FILE': Object.keys(files)[0] });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

test('TypeScript may import TypeScript, and be saved by Windows', async () => {
  const folder = canalWith({
    'user.ts':
      "\uFEFFimport { Model } from 'absent';\r\nimport { word } from './words.ts';\r\nexport const bottom = (m: Model): void => m.log(word);",
    'words.ts': "enum Word { said = 'SAID IT' }\nexport const word: string = Word.said;",
  });
  expect(await telemac2d(folder, 'case.cas')).toMatchObject({ code: 0, stdout: expect.stringContaining('SAID IT') });
});

test.each([
  ['type A = number;\n\nexport function bottom(: A) {}', /user.ts, line 3: the module cannot be loaded/],
  [
    'interface A {\n  a: 1;\n}\nexport function afterStep(m: any) { m.nothing(); }',
    /user.ts, line 4: the hook afterStep failed/,
  ],
])('a fault in TypeScript gives its line: %j', async (text, message) => {
  expect(await telemac2d(canalWith({ 'user.ts': text }), 'case.cas')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(message),
  });
});

const corfon = (statement) => ({ 'user.f': `      SUBROUTINE CORFON\n      ${statement}\n      END\n` });

test('-x translates and stops, and names what would stop the run', async () => {
  const folder = canalWith(corfon('CALL ELSEWHERE'));
  const { code, stdout } = await telemac2d(folder, '-x', 'case.cas');
  expect([code, existsSync(join(folder, 'result.slf'))]).toEqual([0, false]);
  expect(stdout).toMatch(/line 2 stops the run if it is reached: ELSEWHERE[^]*Its hooks are: bottom\./);
});

test('--compileonly fails on what is not Fortran', async () => {
  const ended = await telemac2d(canalWith(corfon('X = (1')), '--compileonly', 'case.cas');
  expect(ended).toMatchObject({ code: 1, stderr: expect.stringMatching(/user.f, line 2: expected "\)"/) });
});
