// Follows docs/first-model.md, block by block.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inShell, ROOT, scratchFolder } from '../cli/command.js';

test('a first model goes as its page says', async () => {
  const clone = scratchFolder();
  const folder = join(clone, 'canal');
  mkdirSync(join(clone, 'node_modules'));
  symlinkSync(ROOT, join(clone, 'node_modules/telemac2d-wasm'));
  const page = readFileSync(join(ROOT, 'docs/first-model.md'), 'utf8');
  let [steering, printed, outputs] = ['', '', 0];
  for (const [, kind, text] of page.matchAll(/^```(\w+)\n([^]*?)^```/gm)) {
    if (kind === 'js') writeFileSync(join(folder, 'mesh.mjs'), text);
    // Of a keyword that is given again, the last value holds.
    if (kind === 'cas') writeFileSync(join(folder, 'canal.cas'), (steering += text));
    if (kind === 'sh') {
      const script = `set -e\n${text.replace(/^telemac2d/gm, '"$@"')}`;
      const { code, stdout, stderr } = await inShell(text.startsWith('mkdir') ? clone : folder, script);
      expect([code, stderr], text).toEqual([0, '']);
      printed = stdout;
    }
    if (kind !== 'output') continue;
    expect(printed).toContain(text);
    outputs++;
  }
  expect(outputs).toBe(3);
  const [, depth, speed] = printed.trim().split('\n').at(-1).split(',').map(Number);
  expect(depth).toBeCloseTo((1.5 / 40 / Math.sqrt(0.001)) ** 0.6, 3);
  expect(depth * speed).toBeCloseTo(1.5, 3);
});
