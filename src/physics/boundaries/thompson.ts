// Thompson's (1987) open boundary, as docs/boundaries.md derives it.
import { nextCorner, previousCorner } from '../../mesh/mesh.js';
import type { Case } from '../../model/case.js';
import { SharedTable } from '../../parallel/shared-table.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field } from '../../tiles/field.js';
import type { OpenBoundaries } from '../open-boundaries.js';
import { Band } from './band.js';
import { WavePath } from './wave-path.js';

export interface FlowOnBed {
  readonly depth: Field;
  readonly velocity: Field;
  readonly bottom: Field;
}

/** The columns of the band's table. That of the results has `TOO_NARROW` in the place of the bottom. */
const [DEPTH, U, V, BOTTOM, TOO_NARROW, COLUMNS] = [0, 1, 2, 3, 3, 4];

/** In metres. Shallower water carries no wave. */
export const LEAST_WAVE_DEPTH = 0.02;
/** In metres. Momentum is never divided by less. */
const LEAST_DIVISOR = 0.1;
/** A smaller velocity or slope has no direction. */
const NEGLIGIBLE = 1e-12;
const FIRST_WIDTH = 3;

/**
 * Replaces the values suggested at Thompson points by those that the three waves bring there in a step. Every rank
 * gets the flow in a band along the boundary, and traces a share of the points. A path is the same in any band that
 * holds it, so the band can widen on demand without changing a bit.
 */
export class Thompson {
  private reach: Reach;
  private readonly results: SharedTable;

  constructor(
    private readonly model: Case,
    private readonly subdomain: Subdomain,
    private readonly open: OpenBoundaries,
  ) {
    const { heap, communicator } = subdomain;
    const owners = open.thompsonRows.map((_, k) => k % communicator.size);
    this.results = new SharedTable(heap, communicator, owners, COLUMNS);
    this.reach = new Reach(model, subdomain, open, FIRST_WIDTH);
  }

  /** Collective. Follows `OpenBoundaries.prescribe`. */
  correct(flow: FlowOnBed, timeStep: number): void {
    const { model, subdomain, open, results } = this;
    for (;;) {
      const { reach } = this;
      reach.gather(flow);
      results.rows.forEach((place, k) => {
        results.own[COLUMNS * k + TOO_NARROW] = Number(!reach.solve(place, timeStep, results.own, COLUMNS * k));
      });
      subdomain.exchangeGhosts([], [results]);
      if (results.greatest(TOO_NARROW) === 0) break;
      this.reach = new Reach(model, subdomain, open, Math.ceil(1.4 * reach.band.width));
    }
    open.thompsonRows.forEach((row, place) => {
      open.prescribed.depth[row] = results.all[COLUMNS * place + DEPTH];
      open.prescribed.u[row] = results.all[COLUMNS * place + U];
      open.prescribed.v[row] = results.all[COLUMNS * place + V];
    });
  }
}

/** The flow in the band that the waves can come from. The Thompson points take its first places. */
class Reach {
  readonly band: Band;
  private readonly table: SharedTable;
  private readonly slots: Int32Array;
  private readonly path: WavePath;
  /** At each inner place: the direction of the flow, and the velocities of the water and of the two waves. */
  private readonly directions: Float64Array;
  private readonly speeds: Record<'water' | 'forward' | 'backward', Float64Array>;
  /** At each Thompson point, at the start of the step. */
  private readonly oldDepths: Float64Array;
  private readonly gravity: number;

  constructor(
    private readonly model: Case,
    private readonly subdomain: Subdomain,
    private readonly open: OpenBoundaries,
    width: number,
  ) {
    const seeds = open.thompsonRows.map((row) => open.nodes[row]);
    const band = (this.band = new Band(model.mesh, seeds, width));
    this.table = subdomain.nodeTable(band.nodes, COLUMNS);
    this.slots = Int32Array.from(this.table.rows, (place) => subdomain.slotOf(band.nodes[place]));
    this.path = new WavePath(model, band);
    const vectors = (): Float64Array => new Float64Array(2 * band.innerCount);
    this.directions = vectors();
    this.speeds = { water: vectors(), forward: vectors(), backward: vectors() };
    this.oldDepths = new Float64Array(seeds.length);
    this.gravity = model.settings['GRAVITY ACCELERATION'];
  }

  /** Collective. The waves move with the old depth, and carry the suggested one in from the boundary. */
  gather({ depth, velocity, bottom }: FlowOnBed): void {
    const { slots, band } = this;
    const { own, all } = this.table;
    const { nodes, suggested, thompsonRows } = this.open;
    for (let k = 0; k < slots.length; k++) {
      own[COLUMNS * k + DEPTH] = depth.values[slots[k]];
      own[COLUMNS * k + U] = velocity.values[2 * slots[k]];
      own[COLUMNS * k + V] = velocity.values[2 * slots[k] + 1];
      own[COLUMNS * k + BOTTOM] = bottom.values[slots[k]];
    }
    this.subdomain.exchangeGhosts([], [this.table]);
    for (let row = 0; row < nodes.length; row++) {
      const place = band.placeOf[nodes[row]];
      if (place < 0) continue;
      all[COLUMNS * place + U] = suggested.u[row];
      all[COLUMNS * place + V] = suggested.v[row];
    }
    for (let place = 0; place < band.innerCount; place++) this.measureSpeeds(place);
    thompsonRows.forEach((row, place) => {
      this.oldDepths[place] = all[COLUMNS * place + DEPTH];
      all[COLUMNS * place + DEPTH] = suggested.depth[row];
    });
  }

  /** Writes the new depth and velocity of a Thompson point at `at`. Returns false if the band is too narrow. */
  solve(place: number, timeStep: number, result: Float64Array, at: number): boolean {
    const { path, speeds, directions } = this;
    const { all } = this.table;
    result[at + DEPTH] = Math.max(0, all[COLUMNS * place + DEPTH]);
    result[at + U] = result[at + V] = 0;
    if (!(this.oldDepths[place] > LEAST_WAVE_DEPTH)) return true;

    const node = this.band.nodes[place];
    const celerity = Math.sqrt(this.gravity * this.oldDepths[place]);
    const u = all[COLUMNS * place + U];
    const v = all[COLUMNS * place + V];
    const [alongX, alongY] = [directions[2 * place], directions[2 * place + 1]];
    const moves = Math.sqrt(u * u + v * v) > NEGLIGIBLE;
    const atFoot = (column: number): number => path.valueOf(all, COLUMNS, column);
    const excess = (x: number, y: number): number =>
      moves ? atFoot(DEPTH) * ((atFoot(U) - u) * x + (atFoot(V) - v) * y) : 0;
    const head = (): number => celerity * (atFoot(DEPTH) + atFoot(BOTTOM) - all[COLUMNS * place + BOTTOM]);

    if (!path.trace(node, timeStep, speeds.water)) return false;
    const shear = excess(-alongY, alongX);
    if (!path.trace(node, timeStep, speeds.forward)) return false;
    const forward = head() + excess(alongX, alongY);
    if (!path.trace(node, timeStep, speeds.backward)) return false;
    const backward = head() - excess(alongX, alongY);

    const depth = (result[at + DEPTH] = Math.max(0, (forward + backward) / (2 * celerity)));
    if (depth <= LEAST_WAVE_DEPTH) return true;
    const divisor = Math.max(LEAST_DIVISOR, depth);
    result[at + U] = u + ((alongX * (forward - backward)) / 2 - alongY * shear) / divisor;
    result[at + V] = v + ((alongY * (forward - backward)) / 2 + alongX * shear) / divisor;
    return true;
  }

  /** The waves run along the flow or, in still water, along the slope of the surface. */
  private measureSpeeds(place: number): void {
    const { all } = this.table;
    const { water, forward, backward } = this.speeds;
    const u = (water[2 * place] = all[COLUMNS * place + U]);
    const v = (water[2 * place + 1] = all[COLUMNS * place + V]);
    const speed = Math.sqrt(u * u + v * v);
    const { directions } = this;
    if (speed > NEGLIGIBLE) {
      directions[2 * place] = u / speed;
      directions[2 * place + 1] = v / speed;
    } else this.pointDownhill(place);
    const celerity = Math.sqrt(this.gravity * Math.max(0, all[COLUMNS * place + DEPTH]));
    for (let k = 2 * place; k < 2 * place + 2; k++) {
      forward[k] = (speed + celerity) * directions[k];
      backward[k] = (speed - celerity) * directions[k];
    }
  }

  /** Along minus the integral of p grad Z. */
  private pointDownhill(place: number): void {
    const { x, y, corners, starStart, star } = this.model.mesh;
    const { all } = this.table;
    const levelAt = (at: number): number => all[COLUMNS * at + DEPTH] + all[COLUMNS * at + BOTTOM];
    const a = this.band.nodes[place];
    let [downX, downY] = [0, 0];
    for (let k = starStart[a]; k < starStart[a + 1]; k++) {
      const b = corners[nextCorner(star[k])];
      const c = corners[previousCorner(star[k])];
      const riseB = levelAt(this.band.placeOf[b]) - levelAt(place);
      const riseC = levelAt(this.band.placeOf[c]) - levelAt(place);
      downX -= (riseB * (y[c] - y[a]) - riseC * (y[b] - y[a])) / 6;
      downY -= (riseC * (x[b] - x[a]) - riseB * (x[c] - x[a])) / 6;
    }
    const size = Math.sqrt(downX * downX + downY * downY);
    this.directions[2 * place] = size > NEGLIGIBLE ? downX / size : 0;
    this.directions[2 * place + 1] = size > NEGLIGIBLE ? downY / size : 0;
  }
}
