import type { Series } from '../case.js';

/** A scalar or a vector, by its components. */
export type Forcing = Uniform | Steady | Recorded | Hooked;

/** The same everywhere. */
export interface Uniform {
  readonly series: readonly Series[];
}

/** A value at each node, for the whole run. */
export interface Steady {
  readonly maps: readonly Float64Array[];
}

/** Variables of a file on the mesh, linear in time between its frames. They may not fit in memory, so workers read them. */
export interface Recorded {
  readonly file: string;
  readonly variables: readonly number[];
  /** Of the frames, on the clock of the computation. They rise. */
  readonly times: Float64Array;
}

/** What user code makes of another forcing, at the start of each step. */
export interface Hooked {
  readonly usual: Uniform | Steady | Recorded;
}

export function componentCount(forcing: Forcing): number {
  if ('usual' in forcing) return componentCount(forcing.usual);
  return ('series' in forcing ? forcing.series : 'maps' in forcing ? forcing.maps : forcing.variables).length;
}
