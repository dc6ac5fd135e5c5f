// A basin with a level surface and a Chézy bed, in which a given flow is followed for one short step.
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { largest } from '../support/measures.js';
import { ELEMENTS, friction, steps } from '../support/run.js';

const CHEZY = 40;
/** sqrt(Cf / 2): the friction velocity over the speed. */
export const SHEAR_RATIO = Math.sqrt(9.81) / CHEZY;
export const VISCOUS = { ...ELEMENTS, ...friction(2, CHEZY), 'DIFFUSION OF VELOCITY': true, 'TIDAL FLATS': false };

/** Of cells 2 m square. */
export const mesh = gridMesh({ width: 24, height: 24, columns: 12, rows: 12 });

/** Out of the walls' reach in one short step. */
const inside = (x, y) => Math.max(Math.abs(x - 12), Math.abs(y - 12)) < 5;
export const everywhere = () => true;

export function basin(initial, keywords) {
  return {
    mesh,
    bottom: (x, y) => -initial(x, y).depth,
    initial,
    steering: { ...VISCOUS, ...steps(1, 1e-4), ADVECTION: false, ...keywords },
  };
}

/** The greatest |values / exact - 1| at the nodes that `where` picks. */
export function relativeError({ x, y }, values, exact, where = inside) {
  const nodes = [...x.keys()].filter((node) => where(x[node], y[node]));
  if (nodes.length === 0) throw new RangeError('No node is compared.');
  return largest(nodes.map((node) => values[node] / exact(x[node], y[node], node) - 1));
}
