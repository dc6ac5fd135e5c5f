import { gridMesh } from '../../bench/models/grid-mesh.js';

export const GRAVITY = 9.81;

export const SCHEMES = { Roe: 0, kinetic: 1, 'second-order kinetic': 2, Zokagoa: 3, Tchamen: 4, HLLC: 5, WAF: 6 };
export const ALL = Object.keys(SCHEMES);
/** Those with the hydrostatic reconstruction, which are made for dry land. */
export const DRYING = ['kinetic', 'second-order kinetic', 'HLLC', 'WAF'];

/** A scheme with a variable time step, and no friction or viscosity. */
export const volumes = (scheme, duration, keywords) => ({
  EQUATIONS: 'SAINT-VENANT FV',
  'FINITE VOLUME SCHEME': SCHEMES[scheme],
  'VARIABLE TIME-STEP': true,
  'DESIRED COURANT NUMBER': 0.8,
  DURATION: duration,
  'LAW OF BOTTOM FRICTION': 0,
  'DIFFUSION OF VELOCITY': false,
  ...keywords,
});

/** Release 8's, for the kinetic scheme and HLLC. */
export const SECOND_ORDER = { 'FINITE VOLUME SCHEME SPACE ORDER': 2, 'FINITE VOLUME SCHEME TIME ORDER': 2 };

/** Every diagonal runs the same way. Only where all cells are alike do their faces enclose the area that they count. */
export function regularMesh(width, columns, rows) {
  const mesh = gridMesh({ width, height: (width * rows) / columns, columns, rows });
  const corners = Array.from({ length: columns * rows }, (_, cell) => {
    const south = cell + Math.floor(cell / columns);
    const north = south + columns + 1;
    return [south, south + 1, north + 1, south, north + 1, north];
  });
  return { ...mesh, corners: Int32Array.from(corners.flat()) };
}
