import { expect, test } from 'vitest';
import { Netting } from '#dist/src/solver/advection/netting.js';
import { expectClose, scalars, space, subdomain } from '../kernels/fixture.js';

test('the two triangles of an edge keep its net flux and agree on its direction, in every tile', () => {
  const sides = [0, 1, 2].map((k) => scalars(80 + k, -1, 1, space.triangles));
  const fluxes = space.triangles.map((_, t) => sides.map((side) => side[t]));
  const netting = new Netting(subdomain);
  netting.net(subdomain.tiles, subdomain.atTriangles(fluxes), []);
  // This reading fails if two tiles disagree on a triangle.
  const netted = subdomain.readTriangles(netting.netted, 3).flat();
  const { twin } = subdomain.mesh;
  const net = (along) => along.map((flux, side) => flux - (along[twin[side]] ?? 0));
  expectClose(net(netted), net(fluxes.flat()));
  expect(netted.filter((flux, side) => flux * netted[twin[side]] > 0)).toEqual([]);
});
