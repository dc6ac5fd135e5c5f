// What the liquid boundaries are, and whether the lists of the steering file fit their numbers.
import { Code } from '../../mesh/boundary.js';
import type { Case, LiquidBoundary } from '../../model/case.js';
import { conditionsOf } from '../../output/boundary-table.js';
import { listOf } from '../../steering/support.js';
import type { Findings } from './findings.js';
import { positionOf, type Spot, spotOf } from './words.js';

/** The keywords on which the values of the boundaries depend. */
export const BOUNDARY_KEYWORDS = /PRESCRIBED|LIQUID BOUNDARIES|STAGE-DISCHARGE|PROFILES|TIDAL (DATA|BOUNDARY)/;

export type Quantity = 'level' | 'discharge' | 'velocity';

export interface BoundaryReport {
  readonly number: number;
  /** Such as "level", "level and velocity" or "free". */
  readonly type: string;
  readonly points: number;
  /** In metres. */
  readonly length: number;
  readonly lowestBottom: number;
  /** With the water on the left. */
  readonly from: Spot;
  readonly to: Spot;
  /** Empty if they could not be read. */
  readonly values: readonly { readonly quantity: string; readonly source: string }[];
}

export function describeBoundaries(model: Case, findings: Findings): BoundaryReport[] {
  const { boundary, mesh } = model;
  return model.liquidBoundaries.map((liquid, index) => {
    const nodes = nodesOf(model, liquid);
    const quantities = quantitiesOf(model, liquid);
    const conditions = quantities.length > 0 && findings.trusts(BOUNDARY_KEYWORDS) ? conditionsOf(model, liquid) : [];
    return {
      number: index + 1,
      type: listOf(quantities, 'and') || 'free',
      points: nodes.length,
      length: liquid.points.reduce((sum, p) => sum + Math.hypot(boundary.normalX[p], boundary.normalY[p]), 0),
      lowestBottom: lowestBottom(model, liquid),
      from: spotOf(mesh, nodes[0]),
      to: spotOf(mesh, nodes[nodes.length - 1]),
      values: conditions.map(([quantity, source]) => ({ quantity, source })),
    };
  });
}

export function nodesOf({ boundary }: Case, { points }: LiquidBoundary): number[] {
  return Array.from(points, (point) => boundary.node[point]);
}

export function middleOf(model: Case, liquid: LiquidBoundary): [x: number, y: number] {
  return positionOf(model.mesh, nodesOf(model, liquid)[liquid.points.length >> 1]);
}

export function lowestBottom(model: Case, liquid: LiquidBoundary): number {
  return nodesOf(model, liquid).reduce((least, node) => Math.min(least, model.bottom[node]), Infinity);
}

/** What its codes prescribe. */
export function quantitiesOf({ boundary: { declared } }: Case, { points }: LiquidBoundary): Quantity[] {
  const has = (code: number, ...columns: Int32Array[]): boolean =>
    points.some((point) => columns.some((codes) => codes[point] === code));
  const prescribes = {
    level: has(Code.prescribed, declared.depthCode),
    discharge: has(Code.prescribed, declared.uCode, declared.vCode),
    velocity: has(Code.prescribedVelocity, declared.uCode, declared.vCode),
  };
  return (['level', 'discharge', 'velocity'] as const).filter((quantity) => prescribes[quantity]);
}

const LISTS = {
  level: 'PRESCRIBED ELEVATIONS',
  discharge: 'PRESCRIBED FLOWRATES',
  velocity: 'PRESCRIBED VELOCITIES',
} as const;

/** The mark of swapped boundaries: one takes a zero from a list, while a value stands where nothing takes it. */
export function checkOrderOfLists(model: Case, findings: Findings): void {
  const { liquidBoundaries, settings } = model;
  for (const [quantity, keyword] of Object.entries(LISTS) as [Quantity, (typeof LISTS)[Quantity]][]) {
    const entries = settings[keyword];
    const starved = liquidBoundaries.findIndex((liquid, k) => liquid[quantity]?.source === keyword && entries[k] === 0);
    const stray = entries.findIndex(
      (entry, k) =>
        entry !== 0 && !(liquidBoundaries[k] && quantitiesOf(model, liquidBoundaries[k]).includes(quantity)),
    );
    if (starved < 0 || stray < 0) continue;
    findings.warn(
      `${keyword} may be in the wrong order: liquid boundary ${starved + 1} takes a ${quantity} of 0 from it, and no ` +
        `boundary takes entry ${stray + 1}, which is ${entries[stray]}.\nThe entries go by the numbers of the boundaries: compare them with the table.`,
      middleOf(model, liquidBoundaries[starved]),
    );
  }
}
