// Weirs of type 1. With finite elements they prescribe the velocity on two walls, and links carry the water across.
import { Code } from '../../mesh/boundary.js';
import { segmentNormal } from '../../mesh/sphere.js';
import { bottomNow, frictionNow } from '../../model/bed-now.js';
import type { Case } from '../../model/case.js';
import type { BoundaryWeir } from '../../model/structures/weirs.js';
import type { PointRuleMaker } from '../boundaries/point-rule.js';
import { addOutflow, type OpenSegment } from '../boundaries/segments.js';
import type { Readings } from './gauges.js';
import { Link, type Structure, type StructureMaker } from './link.js';

/** 3 sqrt(3) / 2, as TELEMAC rounds it: the drowned law then meets the free one. */
const DROWNED_FACTOR = 2.598;
/** In metres. Shallower water has no velocity over a weir. */
const LEAST_DEPTH = 1e-3;
/** In m3/s. TELEMAC passes no less between two points. */
const LEAST_DISCHARGE = 1e-4;
const KARMAN = 0.41;

/** The discharge a metre over a level crest, from the level `high` to the level `low`. */
export function weirLaw(high: number, low: number, crest: number, coefficient: number, gravity: number): number {
  if (high <= crest) return 0;
  const scale = coefficient * Math.sqrt(2 * gravity);
  if (low - crest < (2 / 3) * (high - crest)) return scale * (high - crest) ** 1.5;
  return DROWNED_FACTOR * scale * (low - crest) * Math.sqrt(high - low);
}

/** A boundary point on a weir. */
interface Bank {
  readonly weir: BoundaryWeir;
  readonly point: number;
  readonly node: number;
  readonly crest: number;
  readonly coefficient: number;
  /** The rows of its neighbours on the weir, in the order of the boundary. An end is its own neighbour. */
  readonly before: number;
  readonly after: number;
  /** The unit vector from one neighbour to the other, and how far that is. The water is on its left. */
  readonly alongX: number;
  readonly alongY: number;
  readonly span: number;
}

/** The points of all the weirs, one a row. Rows 2k and 2k + 1 face each other. */
class Banks {
  readonly rows: Bank[] = [];
  /** What the law gives at each row: the discharge a metre that leaves the water there, and the velocity. */
  readonly outflow: Float64Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
  /** Whether the water there is too shallow to take the discharge at any speed that the fall can give it. */
  readonly isChoked: Uint8Array;

  constructor(private readonly model: Case) {
    const { mesh, boundary } = model;
    for (const weir of model.boundaryWeirs ?? []) {
      const start = this.rows.length;
      weir.crests.forEach((crest, k) => {
        weir.sides.forEach((points, side) => {
          const neighbours = [Math.max(0, k - 1), Math.min(points.length - 1, k + 1)];
          if (boundary.next[points[0]] !== points[1]) neighbours.reverse();
          const [from, to] = neighbours.map((index) => boundary.node[points[index]]);
          const [before, after] = neighbours.map((index) => start + 2 * index + side);
          const [x, y] = [mesh.x[to] - mesh.x[from], mesh.y[to] - mesh.y[from]];
          const span = Math.hypot(x, y);
          const place = { point: points[k], node: boundary.node[points[k]], before, after, span };
          this.rows.push({
            ...place,
            weir,
            crest,
            coefficient: weir.coefficients[k],
            alongX: x / span,
            alongY: y / span,
          });
        });
      });
    }
    [this.outflow, this.u, this.v] = [0, 1, 2].map(() => new Float64Array(this.rows.length));
    this.isChoked = new Uint8Array(this.rows.length);
  }

  isOpen(row: number): boolean {
    return this.outflow[row] !== 0;
  }

  update(depthAt: (bank: Bank) => number): void {
    const { settings } = this.model;
    const bottom = bottomNow(this.model);
    const gravity = settings['GRAVITY ACCELERATION'];
    const depths = this.rows.map(depthAt);
    const levels = this.rows.map(({ node }, row) => bottom[node] + depths[row]);
    this.rows.forEach((bank, row) => {
      const { node, crest, coefficient, before, after, alongX, alongY, span } = bank;
      const [high, low] = levels[row] > levels[row ^ 1] ? [row, row ^ 1] : [row ^ 1, row];
      const discharge =
        depths[high] > LEAST_DEPTH ? weirLaw(levels[high], levels[low], crest, coefficient, gravity) : 0;
      this.outflow[row] = row === high ? discharge : -discharge;
      const fastest = depths[row] > LEAST_DEPTH ? Math.sqrt(2 * gravity * (levels[high] - bottom[node])) : 0;
      this.isChoked[row] = Number(row === low && discharge > fastest * Math.max(0, depths[row]));
      const inward = this.isChoked[row] ? fastest : -this.outflow[row] / Math.max(depths[row], LEAST_DEPTH);
      const slides = bank.weir.flowsAlong && before !== row && after !== row;
      const along = slides ? this.uniformSpeed(node, levels[row] - crest, (levels[before] - levels[after]) / span) : 0;
      this.u[row] = along * alongX - inward * alongY;
      this.v[row] = along * alongY + inward * alongX;
    });
  }

  /** u = C sqrt(h slope), with Chezy's C from the law of friction. */
  private uniformSpeed(node: number, depth: number, slope: number): number {
    if (depth <= 0) return 0;
    const value = frictionNow(this.model)[node];
    const gravity = this.model.settings['GRAVITY ACCELERATION'];
    const chezy: Record<number, () => number> = {
      2: () => value,
      3: () => value * depth ** (1 / 6),
      4: () => depth ** (1 / 6) / value,
      5: () => (Math.sqrt(gravity) * Math.max(0, Math.log((11 * depth) / Math.max(value, 1e-9)))) / KARMAN,
    };
    return (
      Math.sign(slope) * chezy[this.model.settings['LAW OF BOTTOM FRICTION']]() * Math.sqrt(depth * Math.abs(slope))
    );
  }
}

/** Where water spills, both walls get the law's velocity. Elsewhere they stay walls. */
export const weirVelocities: PointRuleMaker = (model) => {
  if (model.method === 'volumes' || !model.boundaryWeirs?.length) return undefined;
  const banks = new Banks(model);
  return {
    points: Int32Array.from(banks.rows, ({ point }) => point),
    carriedBySources: true,
    apply(boundary) {
      banks.update(({ point }) => boundary.depth(point));
      banks.rows.forEach(({ point }, row) => {
        boundary.setVelocityCode(point, banks.isOpen(row) ? Code.prescribedVelocity : Code.wall);
        boundary.setVelocity(point, banks.u[row], banks.v[row]);
      });
    },
  };
};

export const boundaryWeirs: StructureMaker = (model) => {
  if (!model.boundaryWeirs?.length) return [];
  const banks = new Banks(model);
  const { rows } = banks;
  const links = rows.flatMap(({ weir, node }, row) =>
    row % 2 ? [] : new Link(weir.name, [node, rows[row + 1].node], false, 1),
  );
  const setLinks = (model.method === 'volumes' ? byTheLaw : byBoundaryIntegrals)(model, banks, links);
  const update: Structure['update'] = (flow) => {
    banks.update(({ node }) => flow.depth(node));
    setLinks(flow);
  };
  return [{ links, update }];
};

type LinkSetter = (model: Case, banks: Banks, links: readonly Link[]) => (flow: Readings) => void;

/** The law's discharge over the length of crest that a pair stands for. Its two cells take the law's velocities. */
const byTheLaw: LinkSetter = (model, banks, links) => {
  const lengths = new Float64Array(banks.rows.length);
  for (const { from, to, normalX, normalY } of findSegments(model, banks))
    for (const row of [from, to]) lengths[row] += Math.hypot(normalX, normalY) / 2;
  return () => {
    links.forEach((link, pair) => {
      link.discharge = (banks.outflow[2 * pair] * (lengths[2 * pair] + lengths[2 * pair + 1])) / 2;
      link.steersCells = banks.isOpen(2 * pair);
      for (const end of [0, 1]) link.jets[end] = [banks.u[2 * pair + end], banks.v[2 * pair + end]];
    });
  };
};

/** Each side has the flux of any boundary whose velocity is prescribed, and a pair passes the mean of its two. */
const byBoundaryIntegrals: LinkSetter = (model, banks, links) => {
  const implicitation = model.settings['IMPLICITATION FOR VELOCITY'];
  const segments = findSegments(model, banks);
  const [depth, u, v, outflows] = [0, 1, 2, 3].map(() => new Float64Array(banks.rows.length));
  return (flow) => {
    banks.rows.forEach(({ node }, row) => {
      depth[row] = flow.depth(node);
      u[row] = implicitation * banks.u[row] + (1 - implicitation) * flow.u(node);
      v[row] = implicitation * banks.v[row] + (1 - implicitation) * flow.v(node);
    });
    outflows.fill(0);
    for (const segment of segments)
      if (banks.isOpen(segment.from) && banks.isOpen(segment.to)) addOutflow(segment, 1, depth, { u, v }, outflows);
    links.forEach((link, pair) => {
      const [first, second] = [2 * pair, 2 * pair + 1];
      const leaving = banks.isChoked[first] ? -outflows[second] : outflows[first];
      const arriving = banks.isChoked[second] ? outflows[first] : -outflows[second];
      link.discharge = Math.min(Math.abs(leaving), Math.abs(arriving)) > LEAST_DISCHARGE ? (leaving + arriving) / 2 : 0;
    });
  };
};

/** The sides of the boundary that have a weir at both ends. */
function findSegments({ mesh, boundary }: Case, { rows }: Banks): OpenSegment[] {
  const rowOf = new Map(rows.map(({ point }, row) => [point, row]));
  return rows.flatMap(({ point, node }, from) => {
    const to = rowOf.get(boundary.next[point]);
    if (to === undefined) return [];
    return { from, to, ...segmentNormal(mesh, node, rows[to].node), prescribed: true };
  });
}
