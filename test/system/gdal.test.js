import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openSelafin } from '../../src/formats/selafin-read.js';
import { telemac2d, writeCanal } from '../cli/command.js';

test("GDAL's ogrinfo reads the mesh, the frames and the values of our results", async () => {
  const folder = writeCanal();
  await telemac2d(folder, '--ncsize=2', 'case.cas');
  const ogrinfo = (...args) =>
    execFileSync('ogrinfo', ['-ro', 'result.slf', ...args], { cwd: folder, encoding: 'utf8' });

  const layers = ogrinfo();
  expect(layers).toContain("driver `Selafin' successful");
  const pointLayers = layers.match(/\S+(?= \(Point\))/g);
  expect(pointLayers).toHaveLength(3);
  expect(ogrinfo('-so', layers.match(/\S+(?= \(Polygon\))/)[0])).toContain('Feature Count: 800');

  const depths = ogrinfo(pointLayers[2]).match(/(?<=WATER DEPTH.*\(Real\) = )\S+/g);
  const ours = openSelafin(join(folder, 'result.slf')).read(2, 2);
  expect(Float32Array.from(depths, Number)).toEqual(Float32Array.from(ours));
});
