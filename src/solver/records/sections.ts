import { lasting } from '../../model/lasting.js';
import type { ControlSection } from '../../model/records/sections.js';
import type { Settings } from '../../steering/settings.js';
import type { RecorderPlan } from './recorder.js';

/** The discharge through each control section. Their few nodes are gathered, and every rank does the same sums. */
export const controlSections: RecorderPlan = (model, outlet) => {
  const { sections, settings } = model;
  if (!sections) return undefined;
  const cumulated = settings['PRINTING CUMULATED FLOWRATES'];
  const compatible = settings['COMPATIBLE COMPUTATION OF FLUXES'];
  const nodes = Int32Array.from(new Set(sections.flatMap(({ pieces }) => pieces.flatMap((piece) => piece.nodes))));
  const rowOf = new Map(Array.from(nodes, (node, row) => [node, row]));
  const gauges = sections.map(({ pieces }) =>
    pieces.map((piece) => ({ ...piece, nodes: piece.nodes.map((node) => rowOf.get(node) as number) })),
  );
  const negative = lasting(model).numbers('negative volumes through the sections', sections.length);
  const positive = lasting(model).numbers('positive volumes through the sections', sections.length);
  const depthsBefore = lasting(model).numbers('depths at the sections', nodes.length);
  const depths = new Float64Array(nodes.length);
  const carried = carriedDepth(settings);

  return (subdomain) => {
    const table = subdomain.nodeTable(nodes, 3);
    const slots = table.rows.map((row) => subdomain.slotOf(nodes[row]));
    return ({ step, time, timeStep, listed }, { depth, velocity }) => {
      const due = step > 0 ? cumulated || listed : cumulated && settings['OUTPUT OF INITIAL CONDITIONS'];
      if (!due && !compatible) return;
      slots.forEach((slot, k) => {
        table.own[3 * k] = depth.values[slot];
        table.own[3 * k + 1] = velocity.values[2 * slot];
        table.own[3 * k + 2] = velocity.values[2 * slot + 1];
      });
      subdomain.exchangeGhosts([], [table]);
      for (let row = 0; row < nodes.length; row++) {
        const now = table.all[3 * row];
        depths[row] = compatible ? carried(step > 0 ? depthsBefore[row] : now, now) : now;
        depthsBefore[row] = now;
      }
      if (!due) return;
      const discharges = gauges.map((pieces) => discharge(pieces, depths, table.all));
      if (step > 0) discharges.forEach((flow, k) => ((flow > 0 ? positive : negative)[k] += flow * timeStep));
      outlet.sections?.({
        time,
        discharges,
        ...(cumulated && { volumes: { negative: [...negative], positive: [...positive] } }),
      });
    };
  };
};

/** The depth by which the continuity equation multiplies the velocity, from those before and after the step. */
function carriedDepth(settings: Settings): (before: number, after: number) => number {
  if (settings['LINEARIZED PROPAGATION']) return () => settings['MEAN DEPTH FOR LINEARIZATION'];
  const share = settings['NUMBER OF SUB-ITERATIONS FOR NON-LINEARITIES'] > 1 ? settings['IMPLICITATION FOR DEPTH'] : 0;
  return (before, after) => Math.max(0, before + share * (after - before));
}

/** `state` holds the depth, u and v of each node that the pieces name. */
function discharge(pieces: ControlSection['pieces'], depths: Float64Array, state: Float64Array): number {
  let total = 0;
  for (const { nodes, weightX, weightY } of pieces) {
    let [depthSum, speedSum] = [0, 0];
    for (const row of nodes) {
      const speed = state[3 * row + 1] * weightX + state[3 * row + 2] * weightY;
      depthSum += depths[row];
      speedSum += speed;
      total += depths[row] * speed;
    }
    total += depthSum * speedSum;
  }
  return total;
}
