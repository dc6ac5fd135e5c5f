// BORD, which works on arrays of its own.
import { Code } from '../../../../mesh/boundary.js';
import { fault } from '../../fault.js';
import type { ValuesOf, Workspace } from '../workspace.js';
import { either } from './duty.js';

/** One of BORD's quantities: its values and codes, the hook's, and the codes of the boundary conditions file. */
interface Quantity {
  readonly own: Float64Array;
  readonly ownCodes: ArrayLike<number>;
  readonly declared: ArrayLike<number>;
  readonly given: Float64Array;
  givenCodes(): Float64Array;
  /** The field that TELEMAC's own BORD also writes them to. */
  readonly field?: string;
}

function quantities(workspace: Workspace, values: ValuesOf<'boundaries'>): Quantity[] {
  const { declared } = workspace.boundary;
  const flow = (['depth', 'u', 'v'] as const).map((name) => {
    const field = name === 'depth' ? 'H' : name.toUpperCase();
    const codes = `${name}Code` as const;
    const [own, ownCodes] = [workspace.numbers(`${field}BOR%R`), workspace.numbers(`LI${field}BOR%I`)];
    return { own, ownCodes, declared: declared[codes], given: values[name], givenCodes: () => values[codes], field };
  });
  const tracers = workspace.object('TBOR').fields.map((tracer, k) => ({
    own: tracer.R.data as Float64Array,
    ownCodes: workspace.object('LITBOR').fields[k].I.data,
    declared: workspace.case.tracerConditions?.code ?? [],
    given: values.tracers[k],
    givenCodes: () => values.tracerCodes[k],
  }));
  return [...flow, ...tracers];
}

const prescribes = (code: number): boolean => code === Code.prescribed || code === Code.prescribedVelocity;

/** Gives BORD the flow that the keywords and files prescribe at these points. */
export function takeGivenValues(workspace: Workspace, points: Iterable<number>): void {
  const values = workspace.in('boundaries') ?? fault('the boundary values can be set only from BORD.');
  for (const { own, ownCodes, given, field } of quantities(workspace, values)) {
    if (!field) continue;
    for (const point of points) {
      if (prescribes(ownCodes[point]))
        workspace.numbers(`${field}%R`)[workspace.boundary.node[point]] = own[point] = given[point];
    }
  }
}

/** What a BORD does not set stays as it was, at first as in the boundary conditions file. */
export function setBoundaries(workspace: Workspace, values: ValuesOf<'boundaries'>): void {
  const routine = either(workspace, 'BORD');
  workspace.perform(routine, () => {
    const all = quantities(workspace, values);
    if (routine === 'USER_BORD') for (const { own, given } of all) own.set(given);
    workspace.run(routine);
    for (const { own, ownCodes, declared, given, givenCodes, field } of all) {
      for (let point = 0; point < given.length; point++) {
        if (ownCodes[point] !== declared[point]) givenCodes()[point] = ownCodes[point];
        if (prescribes(ownCodes[point])) given[point] = field === 'H' ? Math.max(own[point], 0) : own[point];
      }
    }
  });
}
