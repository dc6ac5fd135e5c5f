import { expect, test } from 'vitest';
import { Flux } from '#dist/src/solver/volumes/schemes.js';
import { startEngine } from '#dist/src/wasm/kernels.js';
import { seededRandom } from '../../bench/models/grid-mesh.js';
import { largest } from '../support/measures.js';
import * as reference from './reference.js';
import { GRAVITY } from './schemes.js';

const TIME_STEP = 0.01;

/** Faces with two cells of their own each: wet or dry, slow or supercritical, on a level bed or a step. */
function randomFaces(count) {
  const random = seededRandom(7);
  const between = (low, high) => low + (high - low) * random();
  const state = () => {
    if (random() < 0.2) return { h: 0, u: 0, v: 0 };
    const h = 10 ** between(-2, 1);
    return { h, u: between(-3, 3) * Math.sqrt(GRAVITY * h), v: between(-2, 2) };
  };
  return Array.from({ length: count }, () => ({
    sides: [state(), state()],
    rise: random() < 0.3 ? 0 : between(-1, 1),
    angle: between(0, 2 * Math.PI),
    length: between(0.5, 2),
    inverseSize: between(1, 3),
    // Of the surface and of v, along the edge, in each cell.
    slopes: [0, 1].map(() => ({ h: between(-3, 3), v: between(-3, 3) })),
  }));
}

const turned = (angle, [along, across]) => [
  along * Math.cos(angle) - across * Math.sin(angle),
  along * Math.sin(angle) + across * Math.cos(angle),
];

/** The gain and the force in every cell, by the kernels. Face f lies between cells 2 f and 2 f + 1. */
function sweep(name, faces) {
  const { kernels, heap } = startEngine();
  const inPairs = (row) =>
    faces.flatMap((face, f) => (f % 2 ? [] : row(face, f).flatMap((value, k) => [value, row(faces[f + 1], f + 1)[k]])));
  const floats = (values) => heap.store(Float64Array.from(values));
  const inCells = (value) => floats(faces.flatMap((face) => [0, 1].flatMap((side) => value(face, side))));
  const ends = heap.store(Uint16Array.from(inPairs((_, f) => [2 * f, 2 * f + 1])));
  const geometry = floats(inPairs(({ angle, length, rise }) => [...turned(angle, [1, 0]), length, rise]));
  const depth = inCells(({ sides }, side) => sides[side].h);
  const velocity = inCells(({ sides, angle }, side) => turned(angle, [sides[side].u, sides[side].v]));
  const [belt, gains, forces] = [heap.allocate(kernels.beltBytes()), inCells(() => 0), inCells(() => [0, 0])];
  if (name === 'waf') {
    // Every edge is one metre along x, so the gradients need no y.
    const spans = floats(inPairs(({ inverseSize }) => [1, 0, inverseSize]));
    const ofSurface = inCells(({ slopes }, side) => [slopes[side].h, 0]);
    const [ofU, ofV] = [0, 1].map((k) =>
      inCells(({ slopes, angle }, side) => [turned(angle, [0, slopes[side].v])[k], 0]),
    );
    const tables = [faces.length, ends, geometry, spans];
    kernels.sweepFacesByWaf(
      GRAVITY,
      TIME_STEP,
      ...tables,
      depth,
      velocity,
      ofSurface,
      ofU,
      ofV,
      belt,
      gains,
      forces,
      0,
    );
  } else {
    kernels.sweepFaces(Flux[name], GRAVITY, faces.length, ends, geometry, depth, velocity, belt, gains, forces, 0);
  }
  const [gain, force] = [heap.floatsAt(gains, 2 * faces.length), heap.floatsAt(forces, 4 * faces.length)];
  return Array.from(gain, (value, cell) => [value, force[2 * cell], force[2 * cell + 1]]);
}

/** The same for the two cells of a face, by the reference. The kernels leave out each cell's own pressure. */
function expected(name, { sides, rise, angle, length, inverseSize, slopes }) {
  const [left, right] = sides;
  if (left.h + right.h === 0) return sides.map(() => [0, 0, 0]);
  const levelJump = Math.max(0, right.h + Math.min(0, rise)) - Math.max(0, left.h - Math.max(0, rise));
  const beyond = {
    h: slopes.map(({ h }) => 2 * h - levelJump),
    v: slopes.map(({ v }) => 2 * v - (right.v - left.v)),
  };
  return reference[name](left, right, rise, { pace: TIME_STEP * inverseSize, beyond }).map(([mass, normal, shear], k) =>
    [mass, ...turned(angle, [normal - reference.pressure(sides[k]), shear])].map(
      (flux) => (k ? length : -length) * flux,
    ),
  );
}

// The belt is never full with 2 faces, and goes round many times with 2000.
test.each(['roe', 'kinetic', 'zokagoa', 'tchamen', 'hllc', 'waf'].flatMap((name) => [2, 2000].map((n) => [name, n])))(
  'the %s flux equals its textbook form on %d faces',
  (name, count) => {
    const faces = randomFaces(count);
    const found = sweep(name, faces).flat();
    const wanted = faces.flatMap((face) => expected(name, face)).flat();
    expect(largest(wanted)).toBeGreaterThan(0);
    // Round-off, in terms of up to h u^2 = 1e4 times a length of 2.
    expect(largest(found.map((value, k) => value - wanted[k]))).toBeLessThan(1e-9);
  },
);
