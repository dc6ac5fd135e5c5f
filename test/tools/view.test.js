import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { telemac2d, writeCanal } from '../cli/command.js';

async function results(steering) {
  const folder = writeCanal(steering);
  await telemac2d(folder, 'case.cas');
  return folder;
}

test('a picture has the width asked for, and shows the frame asked for', async () => {
  const folder = await results();
  const colourCount = async (frame) => {
    await telemac2d(
      folder,
      'view',
      'result.slf',
      '-o',
      'map.png',
      '--width=600',
      '--variable=speed',
      '--no-arrows',
      `--frame=${frame}`,
    );
    const { width, height, data, channels } = decode(readFileSync(join(folder, 'map.png')));
    expect(width).toBe(600);
    const row = (height >> 1) * width;
    return new Set(Array.from({ length: 400 }, (_, x) => data[(row + 100 + x) * channels + 1])).size;
  };
  expect([await colourCount(1), (await colourCount(3)) > 20]).toEqual([1, true]);
});

test('a page is thinned to its size, and says so', async () => {
  const folder = await results({ 'NUMBER OF TIME STEPS': 200, 'GRAPHIC PRINTOUT PERIOD': 1 });
  const { stdout } = await telemac2d(folder, 'view', 'result.slf', '--max-size=0.3');
  expect(stdout).toMatch(/To stay within 0.3 MB, the page holds \d+ of the 201 frames/);
  expect(statSync(join(folder, 'result.html')).size).toBeLessThanOrEqual(300_000);
  expect(readFileSync(join(folder, 'result.html'), 'utf8')).toContain('of the 201 frames');
});

test.each([
  [['--variable=SALT'], /result.slf: .*SALT/],
  [['-o', 'map.jpg'], /neither a page nor a picture/],
  [['--max-size=0.01'], /Give --max-size=/],
])('view %j is refused', async (flags, message) => {
  expect(await telemac2d(await results(), 'view', 'result.slf', ...flags)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(message),
  });
});
