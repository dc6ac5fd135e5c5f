// In FLOT these are the routine's own, and its duty passes on what has changed.
import { SCRATCH, type Storage } from '../mirror.js';
import type { Workspace } from '../workspace.js';
import { array, type Definitions, integers, reals, unavailable } from './define.js';

function own(
  columns = 1,
  count = ({ settings }: Workspace): number => columns * settings['NUMBER OF DROGUES'],
): Storage {
  return {
    extents: (w) => [count(w)],
    link: ({ hook }) => (hook === 'particles' ? SCRATCH : unavailable('The particles', 'in FLOT and OIL_FLOT')),
  };
}

export const PARTICLE_VARIABLES: Definitions = {
  NFLOT: array(
    'integer',
    own(1, () => 1),
    0,
  ),
  XFLOT: reals(own()),
  YFLOT: reals(own()),
  SHPFLO: reals(own(3)),
  TAGFLO: integers(own()),
  CLSFLO: integers(own()),
  ELTFLO: integers(own()),
};
