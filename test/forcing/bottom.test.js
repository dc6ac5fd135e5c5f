import { describe, expect, test } from 'vitest';
import { gridMesh, seededRandom } from '../../bench/models/grid-mesh.js';
import { errors, integral, largest, sample } from '../support/measures.js';
import { IMPLICIT, load, selafinFile } from './helpers.js';

describe('the bottom topography file', () => {
  const sounded = (mesh, points) =>
    load({
      mesh,
      bottom: () => 99,
      steering: { ...IMPLICIT, 'BOTTOM TOPOGRAPHY FILE': 'bed.xyz' },
      files: { 'bed.xyz': `C survey\nB N\n${points.map((point) => point.join(' ')).join('\n')}` },
    });

  test('gives each node the nearest sounding of each quadrant, by inverse squares, before the water is filled in', () => {
    const mesh = gridMesh({ width: 100, height: 60, columns: 10, rows: 6, jitter: 0.2 });
    const random = seededRandom(4);
    const points = Array.from({ length: 700 }, () => [100 * random() ** 3, 60 * random(), -1 - random()]);
    const exact = (x, y) => {
      const around = points
        .map(([px, py, z]) => ({ quadrant: `${px > x}${py > y}`, weight: 1 / ((px - x) ** 2 + (py - y) ** 2), z }))
        .sort((a, b) => a.weight - b.weight);
      const nearest = [...new Map(around.map((point) => [point.quadrant, point])).values()];
      const total = (part) => nearest.reduce((sum, point) => sum + point.weight * part(point), 0);
      return total(({ z }) => z) / total(() => 1);
    };
    const { bottom, initial } = sounded(mesh, points);
    expect(largest(errors(mesh, bottom, exact))).toBeLessThan(1e-14);
    expect(initial.depth).toEqual(bottom.map((z) => -z));
  });

  test('draws a warning when it misses the mesh', () => {
    const mesh = gridMesh({ width: 10, height: 10, columns: 2, rows: 2 });
    expect(sounded(mesh, [[5e5, 4e6, -1]]).warnings).toEqual([expect.stringMatching(/all lie to one side/)]);
    expect(sounded(mesh, [[4, 4, -1]]).warnings).toEqual([]);
  });

  describe('does not look across land', () => {
    // Two arms, with a dyke between them from x = 20 on.
    const mesh = gridMesh({
      width: 100,
      height: 50,
      columns: 10,
      rows: 5,
      keep: (x, y) => x < 20 || Math.abs(y - 25) > 5,
    });
    const arm = (y, z) => Array.from({ length: 12 }, (_, k) => [10 * k - 5, y, z]);

    test('to the next channel', () => {
      const { bottom } = sounded(mesh, [...arm(5, -1), ...arm(45, -7)]);
      const inArms = (x, y) => x > 30 && x < 100 && y !== 20 && y !== 30;
      expect(largest(errors(mesh, bottom, (x, y) => (y < 25 ? -1 : -7), inArms))).toBeLessThan(1e-14);
    });

    test('and names a node that sees no sounding', () => {
      expect(() => sounded(mesh, arm(5, -1))).toThrow(
        /bed.xyz: the boundary of the mesh lies between node \d+ at \(\d+, 30\)/,
      );
    });
  });
});

describe('BOTTOM SMOOTHINGS', () => {
  const mesh = gridMesh({ width: 20, height: 20, columns: 20, rows: 20, jitter: 0.2 });
  const spike = (x, y) => (Math.hypot(x - 10, y - 10) < 0.5 ? 7 : -1);
  const smoothed = (count, more) =>
    load({ mesh, bottom: spike, steering: { ...IMPLICIT, 'BOTTOM SMOOTHINGS': count }, ...more });

  test('halves a spike in one pass, and keeps the volume in any number', () => {
    expect(Math.max(...smoothed(1).bottom)).toBeCloseTo(3, 14);
    const { bottom } = smoothed(6);
    expect(Math.max(...bottom)).toBeLessThan(0);
    expect(integral(mesh, bottom)).toBeCloseTo(integral(mesh, sample(mesh, spike)), 10);
  });

  test('leaves alone the bottom of a previous computation, which was smoothed then', () => {
    const { bottom } = smoothed(2);
    const before = (x, y) => bottom[mesh.x.findIndex((_, node) => mesh.x[node] === x && mesh.y[node] === y)];
    const names = ['BOTTOM', 'WATER DEPTH', 'VELOCITY U', 'VELOCITY V'];
    const files = { 'ini.slf': selafinFile(mesh, names, [before, () => 1, () => 0, () => 0]) };
    const continued = smoothed(2, { initial: () => ({ depth: 1 }), files });
    expect(continued.bottom).toEqual(bottom);
    expect(continued.warnings).toEqual([]);
  });
});
