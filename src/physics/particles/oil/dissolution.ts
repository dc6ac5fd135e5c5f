// The soluble components of oil go into the last tracers, and from there into the air (docs/particles.md).
import type { OilSpill } from '../../../formats/oil-spill.js';
import { sendParts } from '../../../parallel/communicator.js';
import { Scheme, tracerAdvection } from '../../../steering/rules/tracer-schemes.js';
import type { Field, Tile } from '../../../tiles/field.js';
import { createSpread, type Spread } from '../../sources/spreading.js';
import type { ReactionContext, ReactionStep } from '../../tracers/reaction.js';
import type { ParticleContext } from '../kind.js';
import { inOrder, type Swarm, TRIANGLE } from '../swarm.js';
import { AREA, COMPONENTS, DISSOLVED, STRANDED } from './record.js';
import type { Weathering } from './weathering.js';

/** In metres. Nothing dissolves into less water, or leaves it. */
const LEAST_DEPTH = 1e-4;

export class Dissolution implements ReactionStep {
  /** The water that each node stands for at the start of the step. */
  readonly volumes: Field;
  /** The first of the oil's tracers. */
  private readonly first: number;
  /** Characteristics were traced before the oil moved, so their tracers get theirs as a gain after the advection. */
  private readonly isLate: readonly boolean[];
  private readonly spread: Spread | undefined;
  /** By slot, for the own nodes of the triangles that hold oil: the mass of each component that entered in this step. */
  private readonly entered = new Map<number, Float64Array>();
  private readonly covered: Uint8Array;
  private readonly shares = new Float64Array(3);

  constructor(
    private readonly context: ParticleContext,
    private readonly tracers: ReactionContext,
    private readonly spill: OilSpill,
    private readonly weathering: Weathering,
  ) {
    const { model, subdomain } = context;
    const { settings } = model;
    this.first = settings['NUMBER OF TRACERS'] - spill.soluble.length;
    const advects = settings.ADVECTION && settings['ADVECTION OF TRACERS'];
    this.isLate = spill.soluble.map(
      (_, k) => advects && tracerAdvection(settings, this.first + k).scheme === Scheme.characteristics,
    );
    this.volumes = subdomain.nodeField(1);
    this.covered = new Uint8Array(this.volumes.values.length);
    this.spread = createSpread(model, { ...context, depth: tracers.startDepth });
  }

  /** Sets a tile's own slots of `volumes`, as the balance of the tracers counts them. */
  measure(tile: Tile): void {
    const { subdomain, storageArea } = this.context;
    const [depth, volumes] = [this.tracers.startDepth.at(tile), this.volumes.at(tile)];
    subdomain.kernels.clearScalars(tile.ownedCount, volumes);
    subdomain.kernels.addRises(tile.ownedCount, (storageArea ?? subdomain.area).at(tile), depth, volumes);
    this.spread?.(tile, depth, volumes);
  }

  clear(): void {
    for (const slot of this.entered.keys()) this.covered[slot] = 0;
    this.entered.clear();
  }

  /** Collective. A triangle adds up its particles in the order of the swarm, and a node its triangles in theirs. */
  dissolve({ data, width, end }: Swarm): void {
    const { subdomain } = this.context;
    const { communicator, mesh } = subdomain;
    const count = this.spill.soluble.length;
    const byTriangle = new Map<number, Float64Array>();
    for (let at = 0; at < end; at += width) {
      const triangle = data[at + TRIANGLE] | 0;
      let masses = byTriangle.get(triangle);
      if (!masses) byTriangle.set(triangle, (masses = new Float64Array(3 * count)));
      if (!data[at + STRANDED]) this.drain(data, at, masses);
    }
    const parts = Array.from({ length: communicator.size }, (): number[] => []);
    for (const [triangle, masses] of byTriangle) {
      for (let k = 0, corner = 3 * triangle; k < 3; k++, corner++) {
        const part = parts[subdomain.ownerOf(mesh.corners[corner])];
        part.push(corner);
        for (let component = 0; component < count; component++) part.push(masses[3 * component + k]);
      }
    }
    const mail = sendParts(communicator, parts).map(({ part }) => part);
    this.receive(inOrder(mail, 1 + count));
    subdomain.exchange([this.tracers.values], subdomain.tiles);
  }

  /** dT/dt = -volatilisation T / h, where no oil covers the water. */
  add(tile: Tile): void {
    const { subdomain, clock, depth, storageArea } = this.context;
    const { gain, loss, startDepth } = this.tracers;
    const { soluble } = this.spill;
    const { first, covered, isLate } = this;
    const area = (storageArea ?? subdomain.area).values;
    for (let slot = tile.firstSlot; slot < tile.firstSlot + tile.nodeCount; slot++) {
      const item = loss.width * slot + first;
      const h = Math.max(depth.values[slot], LEAST_DEPTH);
      if (covered[slot]) {
        const masses = this.entered.get(slot) as Float64Array;
        for (let k = 0; k < soluble.length; k++) {
          if (isLate[k] && masses[k] > 0) gain.values[item + k] += masses[k] / (area[slot] * h * clock.timeStep);
        }
      } else if (startDepth.values[slot] >= LEAST_DEPTH) {
        for (let k = 0; k < soluble.length; k++) loss.values[item + k] += soluble[k].volatilisation / h;
      }
    }
  }

  countAdded(tile: Tile, added: Float64Array): void {
    for (const [slot, masses] of this.entered) {
      if (slot < tile.firstSlot || slot >= tile.firstSlot + tile.nodeCount) continue;
      for (let k = 0; k < masses.length; k++) if (!this.isLate[k]) added[this.first + k] += masses[k];
    }
  }

  /** V dT/dt = dissolution x its share of the slick x (solubility x mole fraction - T) at each corner, exactly. */
  private drain(data: Float64Array, at: number, masses: Float64Array): void {
    const { terrain, clock } = this.context;
    const { values, startDepth } = this.tracers;
    const { soluble, insoluble } = this.spill;
    const { weathering, shares } = this;
    const { slots, weights } = terrain;
    terrain.visit(data, at);
    const moles = weathering.moles(data, at);
    for (let k = 0; k < soluble.length; k++) {
      const column = at + COMPONENTS + insoluble.length + k;
      const mass = data[column];
      if (!(mass > 0)) continue;
      const saturation = (soluble[k].solubility * mass) / (weathering.molarMasses[insoluble.length + k] * moles);
      const swept = soluble[k].dissolution * data[at + AREA] * clock.timeStep;
      for (let corner = 0; corner < 3; corner++) {
        const slot = slots[corner];
        const volume = this.volumes.values[slot];
        const lack = saturation - values.values[values.width * slot + this.first + k];
        const takes = lack > 0 && volume > 0 && weights[corner] > 0 && startDepth.values[slot] >= LEAST_DEPTH;
        shares[corner] = takes ? -Math.expm1((-swept * weights[corner]) / volume) * volume * lack : 0;
      }
      const wanted = shares[0] + shares[1] + shares[2];
      const [taken, scale] = wanted > mass ? [mass, mass / wanted] : [wanted, 1];
      for (let corner = 0; corner < 3; corner++) masses[3 * k + corner] += scale * shares[corner];
      data[column] = mass - taken;
      data[at + DISSOLVED] += taken;
    }
    weathering.weigh(data, at);
  }

  /** Each record is a corner of the mesh, and then a mass for each component. */
  private receive(records: Float64Array): void {
    const { subdomain } = this.context;
    const { values } = this.tracers;
    const count = this.spill.soluble.length;
    this.clear();
    for (let at = 0; at < records.length; at += 1 + count) {
      const slot = subdomain.slotOf(subdomain.mesh.corners[records[at]]);
      const masses = this.entered.get(slot) ?? new Float64Array(count);
      this.entered.set(slot, masses);
      this.covered[slot] = 1;
      for (let k = 0; k < count; k++) {
        const mass = records[at + 1 + k];
        masses[k] += mass;
        if (mass > 0 && !this.isLate[k])
          values.values[values.width * slot + this.first + k] += mass / this.volumes.values[slot];
      }
    }
  }
}
