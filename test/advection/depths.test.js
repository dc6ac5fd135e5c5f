import { expect, test } from 'vitest';
import { createReceding } from '#dist/src/solver/elements/receding.js';
import { bottom, depth, expectClose, space, subdomain } from '../kernels/fixture.js';
import { wet } from '../kernels/reference.js';
import { sum } from '../support/measures.js';

const { nodes, triangles, areas } = space;

test('the receding procedure shares a perched film among the deeper nodes below it', () => {
  const THRESHOLD = 0.5;
  const [h, z] = [wet(depth), bottom.map((level) => 4 * level)];
  const falls = (i, j) => h[i] > 0 && h[i] <= THRESHOLD && h[j] > THRESHOLD && z[i] > z[j] + h[j] + THRESHOLD;
  const ways = nodes.map((i) =>
    triangles.flatMap((t) => (t.nodes.includes(i) ? t.nodes.filter((j) => falls(i, j)) : [])),
  );
  const expected = h.map((own, i) => (ways[i].length > 0 ? 0 : own));
  ways.forEach((below, i) => below.forEach((j) => (expected[j] += (h[i] * areas[i]) / below.length / areas[j])));
  expect(ways.filter((below) => below.length > 0).length).toBeGreaterThan(10);

  const water = subdomain.atNodes(h);
  createReceding({ subdomain, depth: water, bottom: subdomain.atNodes(z) }, THRESHOLD)(subdomain.tiles);
  const volume = (depths) => sum(depths.map((value, i) => areas[i] * value));
  expectClose(subdomain.readNodes(water), expected);
  expectClose([volume(subdomain.readNodes(water))], [volume(h)]);
});

test.each([
  [-0.1, -0.1],
  [0.5, 0],
])('smoothing with a threshold of %d takes only what is below %d', (threshold, least) => {
  const [water, deficit] = [subdomain.atNodes(depth), subdomain.nodeField(1)];
  subdomain.sweep('splitNegativeDepths', (tile) => [tile.ownedCount, water, deficit, threshold]);
  expect(subdomain.readNodes(water)).toEqual(depth.map((h) => Math.max(h, least)));
  expectClose(
    subdomain.readNodes(deficit),
    depth.map((h) => Math.min(0, h - least)),
  );
});

test('clipping raises the nodes and leaves the padding dry', () => {
  const water = subdomain.atNodes(depth);
  subdomain.sweep('clipDepths', (tile) => [tile.nodeCount, 0.03, water]);
  expect(subdomain.readNodes(water)).toEqual(depth.map((h) => Math.max(h, 0.03)));
  const padding = subdomain.tiles.flatMap((tile) => [...water.block(tile).subarray(tile.nodeCount, tile.ownedCount)]);
  expect(new Set(padding)).toEqual(new Set([0]));
});
