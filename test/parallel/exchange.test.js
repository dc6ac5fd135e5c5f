import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildMesh } from '#dist/src/mesh/build-mesh.js';
import { tileMesh } from '#dist/src/tiles/tiling.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { sum } from '../support/measures.js';
import { onRanks } from './ranks.js';

const grid = gridMesh({ width: 30, height: 20, columns: 30, rows: 20, jitter: 0.2 });
const mesh = buildMesh({ file: 'grid', ...grid });

test('messages arrive whole, whether they are empty, fill an outbox exactly or are several times larger', async () => {
  const [size, capacity] = [3, 16];
  const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length });
  const partLength = fc.constantFrom(0, 0, 0, 1, 5, capacity - 1, capacity, capacity + 1, 2 * capacity, 75);
  const part = partLength.chain((length) => exactly(length, fc.double({ noNaN: true })));
  const round = fc
    .constantFrom(0, 0, 1, capacity + 3)
    .chain((length) => exactly(size, fc.record({ parts: exactly(size, part), common: exactly(length, fc.nat()) })));
  const sent = (length) => ({ parts: [[], Array(length).fill(7), []], common: [] });
  const edgeCases = [0, capacity, capacity + 1, 2 * capacity].map((length) => [sent(0), sent(0), sent(length)]);
  const rounds = [...edgeCases, ...fc.sample(round, { seed: 7, numRuns: 60 })];

  const received = await onRanks({ size, capacity }, 'mail', rounds);
  const floats = (values) => Float64Array.from(values);
  received.forEach((mail, rank) => {
    expect(mail).toEqual(
      rounds.map((senders) =>
        senders.map(({ parts, common }) => ({ part: floats(parts[rank]), common: floats(common) })),
      ),
    );
  });
});

test.each([1, 3])(
  'halos get their values, and a table is summed in the order of the tiles, on %d rank(s)',
  async (size) => {
    const terms = Array.from({ length: tileMesh(mesh).tileCount }, (_, tile) => (-7.3) ** (tile % 19));
    expect(sum(terms.toReversed())).not.toBe(sum(terms));
    for (const { rows, sum: found } of await onRanks({ size }, 'halos', { mesh, terms })) {
      const valuesOf = (node) =>
        [1, 2, 4].flatMap((width) => Array.from({ length: width }, (_, k) => width * node + k));
      expect(rows.length).toBeGreaterThan(mesh.nodeCount / size);
      expect(rows).toEqual(rows.map(([node]) => [node, ...valuesOf(node)]));
      expect(found).toBe(sum(terms));
    }
  },
);

test('characteristics that cross many subdomains in a step end where they do in one', async () => {
  // A vortex that drifts east, so that paths go round, slide along walls, and leave through the open west side.
  const model = {
    mesh,
    boundary: { node: grid.boundaryNodes, depthCode: grid.boundaryNodes.map((node) => (grid.x[node] === 0 ? 4 : 2)) },
    initial: { u: grid.y.map((y) => 0.5 - (y - 10) / 7), v: grid.x.map((x) => (x - 15) / 9) },
  };
  const advect = async (size) => {
    const ranks = await onRanks({ size, capacity: 1000 }, 'characteristics', { model, timeStep: 15 });
    return { rows: ranks.flatMap(({ rows }) => rows).sort(([a], [b]) => a - b), crossings: ranks[0].crossings };
  };
  const [alone, shared] = [await advect(1), await advect(4)];
  expect(alone.rows.length).toBe(mesh.nodeCount);
  expect(shared.crossings).toBeGreaterThan(5);
  expect(shared.rows).toEqual(alone.rows);
});
