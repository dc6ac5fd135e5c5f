import { UserError } from '../../../errors.js';
import type { Mesh } from '../../../mesh/mesh.js';
import { lasting } from '../../../model/lasting.js';
import { hasHook } from '../../../model/user-code.js';
import { onEveryRank } from '../../../parallel/quantities.js';
import type { Tile } from '../../../tiles/field.js';
import { describeNode } from '../../survey.js';
import { createWeightedAverager, createWeightSharer, type FlatsContext, type WeightedFlats } from './flats.js';
import { SAME_LEVEL } from './sills.js';

/** The bits of a float's mantissa. */
const MOST_TRIANGLES_AT_A_NODE = 53;

/**
 * Masked triangles lose their area, and so drop out of every integral. They are those that the hook `mask` leaves out
 * and, with the `sills` of option 2, those that are dry.
 */
export function maskedFlats(context: FlatsContext, sills: Float64Array | undefined): WeightedFlats {
  const { model, subdomain, open, depth, bottom } = context;
  const { kernels, heap, tiles, mesh } = subdomain;
  const [weights, wholeAreas, thresholds] = [0, 1, 2].map(() => subdomain.tileField((tile) => tile.triangleCount));
  const [area, capacity, marks] = [0, 1, 2].map(() => subdomain.nodeField(1));
  const uphill = sills && tiles.map((tile) => heap.store(findUphill(mesh, tile, sills)));
  const leftOut = hasHook(model, 'mask')
    ? lasting(model).numbers('mask from user code', mesh.triangleCount)
    : undefined;
  const nowhere = heap.store(new Int32Array(3 * Math.max(0, ...tiles.map((tile) => tile.triangleCount))).fill(-1));
  const places = tiles.map((tile) => heap.store(findPlaces(mesh, tile, (corner) => corner)));
  const stack = subdomain.scratch((tile) => tile.triangleCount);
  const additions = subdomain.tileTable(1);
  const shareWeights = createWeightSharer(subdomain, open, weights, area);
  let closeSides: ((tile: Tile) => void) | undefined;
  let areaAt: (row: number) => number;
  const margin = model.settings['MINIMUM VALUE OF DEPTH'] + SAME_LEVEL;
  for (const tile of tiles) {
    kernels.copyTriangleAreas(tile.address, wholeAreas.at(tile));
    if (sills) thresholds.block(tile).set(Float64Array.from(tile.triangles, (triangle) => sills[triangle] + margin));
  }

  /** Collective. Returns whether any tile has masked more. */
  const spread = (first: boolean, links?: readonly number[]): boolean => {
    for (const tile of tiles) {
      // prettier-ignore
      additions.put(tile, 0, kernels.spreadMask(
        tile.address, tile.triangles.length, first, links?.[tile.index] ?? nowhere, places[tile.index], stack,
        weights.at(tile), marks.at(tile),
      ));
    }
    subdomain.exchange([marks], tiles, [additions]);
    return additions.sum(0) > 0;
  };

  function settle(): void {
    for (const tile of tiles) {
      if (sills)
        kernels.maskBelowSills(tile.address, thresholds.at(tile), depth.at(tile), bottom.at(tile), weights.at(tile));
      else weights.block(tile).fill(1);
    }
    for (let first = true; sills && spread(first, uphill);) first = false;
    if (leftOut) {
      for (const tile of tiles) {
        const block = weights.block(tile);
        tile.triangles.forEach((triangle, t) => (block[t] *= 1 - leftOut[triangle]));
      }
      // Nothing spreads from these, but the neighbours must hear of them.
      spread(true);
    }
    for (const tile of tiles) {
      closeSides?.(tile);
      kernels.setTriangleAreas(tile.address, wholeAreas.at(tile), weights.at(tile));
      kernels.weighAreas(tile.address, 0, area.at(tile));
      kernels.fillZeros(tile.ownedCount, area.at(tile), subdomain.area.at(tile), capacity.at(tile));
    }
    areaAt = shareWeights();
  }

  return {
    area,
    capacity,
    confine(paths) {
      const records = tiles.map((tile) => paths.recordsOf(tile));
      const links = records.map((record) => heap.store(record.slice()));
      const twins = tiles.map((tile) => heap.store(findPlaces(mesh, tile, (side) => mesh.twin[side])));
      closeSides = (tile) =>
        // prettier-ignore
        kernels.closeMaskedSides(
          tile.address, tile.triangles.length, links[tile.index], twins[tile.index], weights.at(tile), marks.at(tile),
          records[tile.index].byteOffset,
        );
    },
    restrain(increments) {
      for (let row = 0; row < increments.length; row++) if (areaAt(row) === 0) increments[row] = 0;
    },
    askUser() {
      if (!leftOut) return;
      const active = new Float64Array(leftOut.length).fill(1);
      subdomain.user?.call('mask', { active: onEveryRank(subdomain, active) });
      if (active.every((value, triangle) => value === 1 - leftOut[triangle])) return;
      leftOut.set(active.map((value) => 1 - value));
      settle();
    },
    average: createWeightedAverager(subdomain, capacity),
    settle,
  };
}

/** For each side of the tile's triangles: the triangle across it, if the tile holds it and its sill is not lower. */
function findUphill({ twin }: Mesh, { triangles }: Tile, sills: Float64Array): Int32Array {
  const placeOf = new Map(Array.from(triangles, (triangle, t) => [triangle, t]));
  return new Int32Array(3 * triangles.length).map((_, side) => {
    const triangle = triangles[Math.floor(side / 3)];
    const across = Math.floor(twin[3 * triangle + (side % 3)] / 3);
    return across >= 0 && sills[across] > sills[triangle] - SAME_LEVEL ? (placeOf.get(across) ?? -1) : -1;
  });
}

/** For each corner of the tile's triangles: the place of the corner that it `picks` among those at that node, or -1. */
function findPlaces(mesh: Mesh, { triangles }: Tile, picks: (corner: number) => number): Int32Array {
  const { corners, starStart, star } = mesh;
  return new Int32Array(3 * triangles.length).map((_, k) => {
    const corner = picks(3 * triangles[Math.floor(k / 3)] + (k % 3));
    if (corner < 0) return -1;
    const first = starStart[corners[corner]];
    const place = star.indexOf(corner, first) - first;
    if (place < MOST_TRIANGLES_AT_A_NODE) return place;
    throw new UserError(
      `More than ${MOST_TRIANGLES_AT_A_NODE} triangles meet at ${describeNode(mesh, corners[corner])}.\n` +
        'Mesh that area again, or use OPTION FOR THE TREATMENT OF TIDAL FLATS = 1.',
    );
  });
}
