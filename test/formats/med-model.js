// A short channel, with its geometry in Selafin and in MED.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hdf5 } from '#dist/src/formats/med/hdf5.js';
import { MedFile } from '#dist/src/formats/med/write.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { ELEMENTS, steps } from '../support/run.js';

export const mesh = gridMesh({ width: 40, height: 20, columns: 4, rows: 2 });
const bottom = (x) => -2 - x / 40;

export const AS_MED = {
  'GEOMETRY FILE': 'geo.med',
  'GEOMETRY FILE FORMAT': 'MED',
  'BOUNDARY CONDITIONS FILE': 'geo.bnd',
};
export const GROUPS = '3\n4 5 5 4 river\n5 4 4 4 sea\n2 2 2 2 all\n';

export function channel(steering, files) {
  const flow = { 'PRESCRIBED FLOWRATES': [0, 5], 'PRESCRIBED ELEVATIONS': [0, 0], 'GRAPHIC PRINTOUT PERIOD': 2 };
  const codes = (x) => (x === 0 ? PRESCRIBED_DISCHARGE : x === 40 ? PRESCRIBED_LEVEL : WALL);
  return { mesh, bottom, codes, files, steering: { ...ELEMENTS, ...steps(4, 1), ...flow, ...steering } };
}

/** Needs `loadHdf5`. The segments run either way round, as those of a mesh generator do. */
export function medBytes() {
  const { x, boundaryNodes } = mesh;
  const sides = Array.from(boundaryNodes, (node, k) => [node, boundaryNodes[(k + 1) % boundaryNodes.length]]);
  const family = (name, holds) => ({
    groups: [name, 'all'],
    ends: sides.filter(([a, b]) => holds(x[a] + x[b])).flatMap((side, k) => (k % 2 ? side : side.toReversed())),
  });
  const inner = x.findIndex((_, node) => !boundaryNodes.includes(node));
  const segments = [
    family('river', (sum) => sum === 0),
    family('sea', (sum) => sum === 80),
    family('both banks', (sum) => sum % 80 > 0),
    { groups: ['weir'], ends: [inner, inner + 1] },
  ];
  const folder = mkdtempSync(join(tmpdir(), 'telemac2d-test-'));
  const variables = [{ name: 'BOTTOM', unit: 'M' }];
  const file = new MedFile(join(folder, 'geo.med'), { ...mesh, title: '', variables, origin: [0, 0] });
  file.append(0, [x.map(bottom)]);
  file.close();
  addSegments(join(folder, 'geo.med'), segments);
  const bytes = readFileSync(join(folder, 'geo.med'));
  rmSync(folder, { recursive: true });
  return bytes;
}

function addSegments(path, families) {
  const root = new (hdf5().File)(path, 'a');
  const lines = root.get('ENS_MAA/MESH').values().next().value.get('MAI').create_group('SE2');
  const column = (k) => families.flatMap(({ ends }) => ends.filter((_, i) => i % 2 === k));
  lines.create_dataset({ name: 'NOD', data: Int32Array.from([...column(0), ...column(1)], (node) => node + 1) });
  // A library that is built with 64-bit integers writes them so.
  const numbers = families.flatMap(({ ends }, k) => Array(ends.length / 2).fill(-1 - k));
  lines.create_dataset({ name: 'FAM', data: BigInt64Array.from(numbers, BigInt) });
  const ofElements = root.get('FAS/MESH').create_group('ELEME');
  families.forEach(({ groups }, k) => {
    const family = ofElements.create_group(`FAM_${k}`);
    family.create_attribute('NUM', -1 - k, [], '<i');
    family.create_group('GRO').create_dataset({ name: 'NOM', data: groups, dtype: 'A80' });
  });
  root.close();
}
