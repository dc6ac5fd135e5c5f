import { Scheme } from '../../steering/rules/tracer-schemes.js';
import type { Field, Tile } from '../../tiles/field.js';
import { createBlock } from '../elements/nodal-system.js';
import type { Outcome } from '../elements/propagation.js';
import type { Block } from '../linear/operator.js';
import type { SystemPair } from '../linear/paired-systems.js';
import type { Carried, Component } from './carried.js';
import type { Carrier } from './carrier.js';
import { groupPlaces } from './columns.js';
import { CONSERVATIVE_SCHEMES } from './schemes.js';
import { createSystemSolver, type SystemSolver } from './solvers.js';
import { advectionTerm, advectsImplicitly, hasLumpedMass, massTerm, stiffnessTerm, type Term } from './terms.js';

/** In metres, as in kernels/transport/rows.ts. */
const LEAST_DILUTED_DEPTH = 1e-3;

type Equation = Omit<Carried, 'boundary'>;

/** The states of the values in a step, each of their width. The guess is the carried field itself. */
export interface States {
  /** At the start, with fresh halos. */
  readonly previous: Field;
  /** Advected and reacted, with fresh halos, but with nothing fixed. Made on first use. */
  unfixed(): Field;
  /** What the sources bring. */
  readonly load: Field | undefined;
  /** By tile: the places in the field that are fixed. */
  readonly fixed: readonly (readonly number[])[];
}

interface Pair extends SystemPair {
  /** A bit for each of the two columns that is solved here. */
  readonly lanes: number;
  readonly scales: readonly [number, number];
}

/** A conservative scheme has done all but the diffusion of a tracer. */
function onlyDiffuses({ form }: Equation, { scheme }: Component): boolean {
  return form.kind === 'tracers' && CONSERVATIVE_SCHEMES[scheme] !== undefined;
}

/** Where there is no eddy field, a diffusivity is only a factor on one matrix. */
function splitDiffusivity({ eddy }: Equation, { diffusivity, scale = 1 }: Component): { base: number; scale: number } {
  if (diffusivity === undefined) return { base: 0, scale: 0 };
  return eddy ? { base: diffusivity, scale } : { base: 1, scale: scale * diffusivity };
}

/** The components that can share their matrices. Those that have nothing left to do are in no group. */
export function implicitGroups(equation: Equation): number[][] {
  return groupPlaces(equation.components, (component, place) => {
    const { scheme, option, diffusivity, eddy, solver } = component;
    const diffusesAlone = onlyDiffuses(equation, component);
    if (diffusesAlone && diffusivity === undefined) return undefined;
    const { base, scale } = splitDiffusivity(equation, component);
    const scalesFreely = hasLumpedMass(equation.form, component) && !advectsImplicitly(component);
    const advection = advectsImplicitly(component) || scheme === Scheme.advectivePsi ? [scheme, option] : diffusesAlone;
    return [advection, base, scalesFreely ? null : scale, solver, eddy && place];
  });
}

/**
 * Diffusion, dilution, and the advection of schemes 2 and 7, for components that share their matrices. It finds the
 * change to the advected and reacted values, two components at a time.
 */
export class ImplicitStage {
  private readonly pairs: readonly Pair[];
  private readonly stiffness?: Term;
  private readonly advection?: Term;
  private readonly mass?: Term;
  /** What the mass matrix compares the new values with. */
  private readonly massOrigin?: Field;
  /** The sum of the terms, unless the stiffness is the only one. */
  private readonly sum?: Required<Block>;
  private readonly onlyDiffuses: boolean;
  private readonly solver: SystemSolver;
  // Scratch.
  private readonly blend: number;
  private readonly rowSums: number;

  constructor(
    private readonly carrier: Carrier,
    private readonly equation: Equation,
    private readonly components: readonly number[],
    private readonly states: States,
  ) {
    const { subdomain, clock } = carrier.context;
    const { form, values } = equation;
    const first = equation.components[components[0]];
    const scaleOf = (column: number): number =>
      components.includes(column) ? splitDiffusivity(equation, equation.components[column]).scale : 0;
    if (components.some((column) => scaleOf(column) !== 0)) {
      this.stiffness = stiffnessTerm(
        carrier,
        { form, eddy: first.eddy ?? equation.eddy },
        splitDiffusivity(equation, first).base,
      );
    }
    this.advection = advectionTerm(carrier, equation, first);
    this.mass = massTerm(carrier, equation, first);
    // The change that scheme 6 finds has a lumped mass.
    if (this.mass) this.massOrigin = first.scheme === Scheme.advectivePsi ? states.previous : states.unfixed();
    if (this.mass || this.advection) this.sum = createBlock(subdomain);
    this.onlyDiffuses = onlyDiffuses(equation, first);
    const factorOf = (column: number): number => (this.sum ? 1 : form.diffusionImplicitation * scaleOf(column));
    this.pairs = [...new Set(components.map((column) => column & ~1))].map((column) => ({
      column,
      lanes: Number(components.includes(column)) + 2 * Number(components.includes(column + 1)),
      scales: [scaleOf(column), scaleOf(column + 1)],
      factors: [factorOf(column), factorOf(column + 1)],
      diagonal: subdomain.workField(2),
      residual: subdomain.workField(2),
    }));
    const entries = (this.sum ?? (form.diffusionImplicitation > 0 ? this.stiffness : undefined))?.entries;
    const symmetric = !this.advection && !(this.stiffness && form.weighsByDepth && form.diffusionImplicitation > 0);
    const systems = { pairs: this.pairs, components, entries, symmetric, values };
    this.solver = createSystemSolver(subdomain, clock, systems, first.solver);
    [this.blend, this.rowSums] = [0, 1].map(() => subdomain.scratch((tile) => 2 * tile.slotCount));
  }

  /** The values need a fresh halo. */
  assemble(tile: Tile): void {
    for (const term of [this.stiffness, this.advection, this.mass]) term?.assemble(tile);
    if (this.sum) this.addUp(tile, this.sum);
    for (const pair of this.pairs) this.setRows(tile, pair);
    this.addWalls(tile);
    this.shareSources(tile);
    const { width } = this.equation.values;
    for (const item of this.states.fixed[tile.index]) {
      const pair = this.pairOf(item % width);
      if (pair) pair.diagonal.values[2 * Math.floor(item / width) + (item & 1)] = 0;
    }
    this.solver.begin(tile);
  }

  /** Collective. */
  solve(tiles: readonly Tile[]): Outcome | undefined {
    return this.solver.solve(tiles);
  }

  /** After `assemble`. Above 1, the explicit share of the diffusion may be unstable (Gershgorin's bound). */
  diffusionNumber(tile: Tile): number {
    const { subdomain, clock } = this.carrier.context;
    const { diffusionImplicitation, lumping } = this.equation.form;
    if (!this.stiffness || diffusionImplicitation >= 0.5) return 0;
    const rate = subdomain.kernels.greatestRatio(
      tile.ownedCount,
      this.stiffness.diagonal.at(tile),
      subdomain.area.at(tile),
    );
    const scale = Math.max(...this.pairs.flatMap(({ scales }) => scales));
    // The mass matrix is at least (1 + 3 lumping) / 4 times the lumped one.
    return (rate * scale * clock.timeStep * (1 - 2 * diffusionImplicitation) * 4) / (1 + 3 * lumping);
  }

  private pairOf(component: number): Pair | undefined {
    for (const pair of this.pairs)
      if (pair.column === (component & ~1) && pair.lanes & (1 << (component & 1))) return pair;
    return undefined;
  }

  private addUp(tile: Tile, sum: Required<Block>): void {
    const { kernels } = this.carrier.context.subdomain;
    const { implicitation, diffusionImplicitation } = this.equation.form;
    const scale = this.pairs[0].scales[this.components[0] & 1];
    const terms = [this.mass, this.advection, this.stiffness];
    const factors = [1, implicitation, diffusionImplicitation * scale];
    for (const [part, count] of [
      ['diagonal', tile.ownedCount],
      ['entries', tile.neighbours.length],
    ] as const) {
      kernels.clearScalars(count, sum[part].at(tile));
      terms.forEach((term, k) => term && kernels.addScaled(count, factors[k], term[part].at(tile), sum[part].at(tile)));
    }
  }

  private setRows(tile: Tile, pair: Pair): void {
    const { carrier, stiffness, advection, mass, massOrigin, blend } = this;
    const { subdomain, clock, flats } = carrier.context;
    const { kernels } = subdomain;
    const { values, form, reactions } = this.equation;
    const { previous, load } = this.states;
    const [diagonal, residual] = [pair.diagonal.at(tile), pair.residual.at(tile)];
    const pairs = values.width / 2;
    const pairIn = (field: Field): number => field.at(tile) + 8 * pair.column;
    const mix = (share: number, rest: number, other: Field): void =>
      kernels.blendPairs(tile.slotCount, pairs, share, pairIn(values), rest, pairIn(other), blend);
    const subtract = (term: Term, [first, second]: readonly number[]): void =>
      // prettier-ignore
      kernels.subtractProduct(
        tile.address, first, second, term.diagonal.at(tile), term.entries.at(tile), blend, this.rowSums, residual,
      );
    const area = flats && !flats.porosity ? flats.capacity : subdomain.area;
    // prettier-ignore
    kernels.beginRows(
      tile.ownedCount, clock.timeStep, pair.lanes, area.at(tile), pair.factors[0], pair.factors[1],
      (this.sum ?? stiffness)?.diagonal.at(tile) ?? 0, pairs,
      reactions && !this.onlyDiffuses ? pairIn(reactions.loss) : 0, diagonal, residual,
    );
    if (stiffness) {
      mix(form.diffusionImplicitation, 1 - form.diffusionImplicitation, previous);
      subtract(stiffness, pair.scales);
    }
    if (mass && massOrigin) {
      mix(1, -1, massOrigin);
      subtract(mass, [1, 1]);
    }
    const inflow = this.onlyDiffuses ? undefined : carrier.sourceFlows?.inflow;
    if (advection || (inflow && load)) mix(form.implicitation, 1 - form.implicitation, previous);
    if (advection) subtract(advection, [1, 1]);
    if (!inflow || !load) return;
    // prettier-ignore
    kernels.addDilution(
      tile.ownedCount, form.implicitation, carrier.startDepth.at(tile), inflow.at(tile), pairs, pairIn(load), blend,
      diagonal, residual,
    );
  }

  /** A source of type 1 dilutes its neighbours too, by what it brings less the explicit part of its own node's value. */
  private shareSources(tile: Tile): void {
    if (this.onlyDiffuses || !this.states.load) return;
    const { values, form } = this.equation;
    const { context, startDepth } = this.carrier;
    const share = form.implicitation;
    for (const { slot, discharge, brought, atSource } of context.sources?.sharedInflows(tile) ?? []) {
      if (!(startDepth.values[slot] >= LEAST_DILUTED_DEPTH)) continue;
      const rate = discharge / startDepth.values[slot];
      for (const k of this.components) {
        const pair = this.pairOf(k) as Pair;
        const [value, row] = [values.values[values.width * slot + k], 2 * slot + (k & 1)];
        pair.residual.values[row] += rate * (brought[k] - (1 - share) * atSource[k] - share * value);
        pair.diagonal.values[row] += share * rate;
      }
    }
  }

  private addWalls(tile: Tile): void {
    const { values, form, components } = this.equation;
    const share = form.diffusionImplicitation;
    for (const { slot, component, slope, flux } of this.equation.wallLaws?.(tile) ?? []) {
      const pair = this.pairOf(component);
      if (!pair || components[component].diffusivity === undefined) continue;
      const [item, row] = [values.width * slot + component, 2 * slot + (component & 1)];
      const value = share * values.values[item] + (1 - share) * this.states.previous.values[item];
      pair.residual.values[row] += slope * value + flux;
      pair.diagonal.values[row] -= share * slope;
    }
  }
}
