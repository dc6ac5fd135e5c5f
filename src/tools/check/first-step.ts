// What the liquid boundaries make of the initial state, by the solver's own rules, and whether that can work.
import type { Case, LiquidBoundary, Series } from '../../model/case.js';
import { seconds } from '../../model/schedule.js';
import { valueAt } from '../../model/series.js';
import { LEAST_INFLOW_DEPTH, OpenBoundaries, type PointValues } from '../../physics/open-boundaries.js';
import { lowestBottom, middleOf, quantitiesOf } from './boundaries.js';
import type { Findings } from './findings.js';
import { rounded } from './words.js';

/** The initial state at every node, with the values that the first step prescribes. Refuses what that step would. */
export function imposeBoundaries(model: Case, findings: Findings): PointValues {
  const { initial, liquidBoundaries, method, settings } = model;
  const state = { depth: initial.depth.slice(), u: initial.u.slice(), v: initial.v.slice() };
  const end = initial.time + (method === 'elements' ? settings['TIME STEP'] : 0);
  // One discharge at a time, so that a dry inflow does not hide the next.
  liquidBoundaries.forEach((liquid, index) => {
    const alone = liquidBoundaries.map((other) =>
      other === liquid ? other : { ...other, discharge: undefined, dischargeCurve: undefined },
    );
    try {
      const open = new OpenBoundaries({ ...model, liquidBoundaries: alone });
      const [depth, u, v] = [initial.depth, initial.u, initial.v].map((values) =>
        Float64Array.from(open.nodes, (node) => values[node]),
      );
      open.prescribe({ depth, u, v }, end, [initial.time, end]);
      const quantities = quantitiesOf(model, liquid);
      // Thompson's method is given no value from the boundary conditions file.
      const given = liquid.thompson ? open.suggested : open.prescribed;
      for (const row of open.rowsOf[index]) {
        const node = open.nodes[row];
        if (quantities.includes('level')) state.depth[node] = given.depth[row];
        if (quantities.some((quantity) => quantity !== 'level'))
          [state.u[node], state.v[node]] = [given.u[row], given.v[row]];
      }
    } catch (error) {
      findings.refuse(error, middleOf(model, liquid));
    }
  });
  return state;
}

/** The flow through a liquid boundary. */
interface Section {
  readonly isWet: boolean;
  /** The mean velocity into the domain, over the celerity of the mean depth. Negative for an outflow. */
  readonly froude: number;
}

function sectionOf({ boundary, settings }: Case, { points }: LiquidBoundary, { depth, u, v }: PointValues): Section {
  let [width, area, inflow] = [0, 0, 0];
  for (const point of points) {
    const [node, normalX, normalY] = [boundary.node[point], boundary.normalX[point], boundary.normalY[point]];
    if (depth[node] < LEAST_INFLOW_DEPTH) continue;
    width += Math.hypot(normalX, normalY);
    area += Math.hypot(normalX, normalY) * depth[node];
    inflow -= depth[node] * (u[node] * normalX + v[node] * normalY);
  }
  const celerity = Math.sqrt((settings['GRAVITY ACCELERATION'] * area) / width);
  return { isWet: area > 0, froude: area > 0 ? inflow / area / celerity : 0 };
}

/**
 * A boundary must prescribe one thing for each wave that enters by it: the level or the flow where the water is slower
 * than a wave, both at a fast inflow, and nothing at a fast outflow.
 */
export function checkDetermination(model: Case, state: PointValues, findings: Findings): void {
  model.liquidBoundaries.forEach((liquid, index) => {
    const [name, at] = [`Liquid boundary ${index + 1}`, middleOf(model, liquid)];
    const warn = (fault: string, remedy: string): void => findings.warn(`${name} ${fault}.\n${remedy}`, at);
    const quantities = quantitiesOf(model, liquid);
    const hasLevel = quantities.includes('level');
    const flow = quantities.find((quantity) => quantity !== 'level');
    const { isWet, froude } = sectionOf(model, liquid, state);
    const regime = `the Froude number there is ${rounded(Math.abs(froude), 2)} at the start`;
    if (liquid.level) checkLevel(model, liquid, liquid.level, warn);
    if (!isWet && !hasLevel && liquid.discharge) checkLaterInflow(model, liquid, liquid.discharge, warn);
    // Thompson's method works out for itself which waves enter.
    if (!isWet || liquid.thompson) return;
    if (hasLevel && flow && froude < 1) {
      const fault = `is over-determined: it prescribes both the level and the ${flow}, and ${regime}`;
      if (liquid.points.some((point) => model.tide?.points.includes(point))) {
        findings.note(`${name} ${fault}. That is usual with a tidal database, whose values fit each other.`, at);
      } else {
        warn(fault, 'Only an inflow above 1 takes both. Prescribe one, with the codes 5 4 4, 4 5 5 or 4 6 6.');
      }
    } else if (!hasLevel && flow && froude > 1) {
      warn(
        `is under-determined: it prescribes only the ${flow}, and ${regime}`,
        'An inflow above 1 needs its level too, with the codes 5 5 5 or 5 6 6. If it is meant to be slow, start with more water.',
      );
    } else if (!hasLevel && !flow && froude > -1) {
      warn(
        `is under-determined: it prescribes nothing, and ${regime}`,
        'Only an outflow above 1 can be free. Unless it becomes one, prescribe a level there, with the codes 5 4 4.',
      );
    }
  });
}

type Warn = (fault: string, remedy: string) => void;

/** The times of the run at which a series may be at its highest. */
function turningTimes({ initial, endTime }: Case, { times }: Series): number[] {
  return [initial.time, ...times.filter((time) => time > initial.time && time < endTime), endTime];
}

function checkLevel(model: Case, liquid: LiquidBoundary, level: Series, warn: Warn): void {
  const highest = turningTimes(model, level).reduce((most, time) => Math.max(most, valueAt(level, time)), -Infinity);
  const lowest = lowestBottom(model, liquid);
  if (highest >= lowest) return;
  warn(
    `is always dry: its level, from ${level.source}, is at most ${rounded(highest, 6)} m, and its lowest bottom is ${rounded(lowest, 6)} m`,
    "A level is a height above the mesh's datum, and not a depth. Check the order of the boundaries too.",
  );
}

/** A discharge at the first step has been refused. One that starts later is refused then, unless water has come. */
function checkLaterInflow(model: Case, liquid: LiquidBoundary, discharge: Series, warn: Warn): void {
  const times = turningTimes(model, discharge);
  const first = times.findIndex((time) => valueAt(discharge, time) !== 0);
  const start = times[first - 1];
  const flowsAtOnce = first === 0 || (model.method === 'elements' && start < times[0] + model.settings['TIME STEP']);
  if (first < 0 || flowsAtOnce) return;
  warn(
    `is dry at the start, and has a discharge after t = ${seconds(start)}`,
    `The run stops then, unless water has reached it. Start with water there: its lowest bed level is ${rounded(lowestBottom(model, liquid), 6)} m.`,
  );
}
