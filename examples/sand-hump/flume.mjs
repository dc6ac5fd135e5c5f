// Writes the mesh and the boundary conditions of the flume, with a hump on its bed.
import { writeFileSync } from 'node:fs';
import { writeSelafin } from 'telemac2d-wasm';

export const LENGTH = 300;
const [SPACING, ROWS] = [2.5, 2];
const COLUMNS = LENGTH / SPACING;

const bed = (x) => -2 + 0.1 * Math.exp(-(((x - 100) / 20) ** 2));

export function writeFlume(geometryFile, boundaryFile) {
  const nodeAt = (column, row) => column * (ROWS + 1) + row;
  const count = nodeAt(COLUMNS, ROWS) + 1;
  const x = Float64Array.from({ length: count }, (_, node) => SPACING * Math.floor(node / (ROWS + 1)));
  const y = x.map((_, node) => SPACING * (node % (ROWS + 1)));
  const corners = [];
  for (let column = 0; column < COLUMNS; column++) {
    for (let row = 0; row < ROWS; row++) {
      const [west, east] = [nodeAt(column, row), nodeAt(column + 1, row)];
      corners.push(west, east, east + 1, west, east + 1, west + 1);
    }
  }
  const upTo = (length, node) => Array.from({ length }, (_, k) => node(k));
  // Anticlockwise from the south-west corner.
  const boundaryNodes = Int32Array.from([
    ...upTo(COLUMNS, (k) => nodeAt(k, 0)),
    ...upTo(ROWS, (k) => nodeAt(COLUMNS, k)),
    ...upTo(COLUMNS, (k) => nodeAt(COLUMNS - k, ROWS)),
    ...upTo(ROWS, (k) => nodeAt(0, ROWS - k)),
  ]);
  const variables = [{ name: 'BOTTOM', unit: 'M' }];
  const mesh = { x, y, corners: Int32Array.from(corners), boundaryNodes, variables, doublePrecision: true };
  writeSelafin(geometryFile, mesh, [{ time: 0, fields: [x.map(bed)] }]);

  const codes = (node) => (x[node] === 0 ? '4 5 5' : x[node] === LENGTH ? '5 4 4' : '2 2 2');
  const line = (node, point) => `${codes(node)} 0 0 0 0 2 0 0 0 ${node + 1} ${point + 1}\n`;
  writeFileSync(boundaryFile, Array.from(boundaryNodes, line).join(''));
}
