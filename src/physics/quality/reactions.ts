// Hands each process of water quality to its kernel, in kernels/quality/, where its equations are.
import type { Forcing } from '../../model/forcing/forcing.js';
import type { Quality } from '../../model/quality/load.js';
import type { Process } from '../../steering/quality/processes.js';
import { SPECIES, type Species } from '../../steering/quality/species.js';
import type { Field, Tile } from '../../tiles/field.js';
import { forcingField } from '../forcing/forcing-field.js';
import { givenTime } from '../given-time.js';
import type { Reaction, ReactionContext, ReactionStep, WeirEffect } from '../tracers/reaction.js';
import * as parameters from './parameters.js';
import { weirAeration } from './weir-aeration.js';

/** Units of time, in seconds. */
const [SECOND, DAY] = [1, 86400];
/** Reaeration is faster by these factors for each degree. */
const [THETA_OF_O2, THETA_OF_EUTRO] = [1.0241, 1.025];

/** Gives the addresses that a process's kernel takes. */
class Reactor {
  private readonly address: number;

  constructor(
    readonly context: ReactionContext,
    readonly quality: Quality,
    unit: number,
  ) {
    const { heap, kernels } = context.subdomain;
    const places = Int32Array.from(Object.keys(SPECIES) as Species[], (species) => quality.places[species] ?? -1);
    this.address = heap.allocate(kernels.waterBytes());
    const temperature = quality.settings['WATER TEMPERATURE'];
    kernels.defineWater(this.address, context.values.width, heap.store(places), temperature, unit);
  }

  water(tile: Tile): number {
    const { subdomain, clock, values, gain, loss, depth, velocity } = this.context;
    // prettier-ignore
    subdomain.kernels.placeWater(
      this.address, tile.ownedCount, clock.timeStep, values.at(tile), gain.at(tile), loss.at(tile), depth.at(tile),
      velocity.at(tile),
    );
    return this.address;
  }

  store(read: (settings: Quality['settings']) => parameters.Parameters): number {
    return this.context.subdomain.heap.store(Float64Array.from(Object.values(read(this.quality.settings))));
  }

  weather(forcing: Forcing): (tile: Tile) => number {
    const { model, subdomain, clock } = this.context;
    const field = forcingField(subdomain, forcing);
    return (tile) => field.at(tile, givenTime(model, clock));
  }
}

function reaction(process: Process, unit: number, build: (reactor: Reactor) => ReactionStep | undefined): Reaction {
  return (context) => {
    const { quality } = context.model;
    return quality?.processes.includes(process) ? build(new Reactor(context, quality, unit)) : undefined;
  };
}

/** Release 8 takes the loads at the new time, and lets no oxygen escape from water that is over saturation. */
const oxygen = reaction('O2', DAY, (reactor) => {
  const { kernels } = reactor.context.subdomain;
  const { isWaqtel } = reactor.quality;
  const [aeration, balance] = [reactor.store(parameters.aeration), reactor.store(parameters.oxygenBalance)];
  return {
    add(tile) {
      const water = reactor.water(tile);
      kernels.addAeration(water, aeration, THETA_OF_O2, !isWaqtel);
      kernels.addOxygenBalance(water, balance, isWaqtel);
    },
  };
});

const ALGAL = [parameters.algae, parameters.phosphorus, parameters.nitrogen];

const biomass = reaction('BIOMASS', DAY, (reactor) => {
  const { kernels } = reactor.context.subdomain;
  const [algae, phosphorus, nitrogen] = ALGAL.map((read) => reactor.store(read));
  const light = reactor.quality.light && reactor.weather(reactor.quality.light);
  return light && { add: (tile) => kernels.addBiomass(reactor.water(tile), algae, phosphorus, nitrogen, light(tile)) };
});

const eutrophication = reaction('EUTRO', DAY, (reactor) => {
  const { kernels } = reactor.context.subdomain;
  const [algae, phosphorus, nitrogen] = ALGAL.map((read) => reactor.store(read));
  const [aeration, rates] = [reactor.store(parameters.aeration), reactor.store(parameters.eutrophication)];
  const light = reactor.quality.light && reactor.weather(reactor.quality.light);
  if (!light) return undefined;
  return {
    add(tile) {
      const water = reactor.water(tile);
      kernels.addAeration(water, aeration, THETA_OF_EUTRO, true);
      kernels.addEutrophication(water, algae, phosphorus, nitrogen, rates, light(tile));
    },
  };
});

const micropollutant = reaction('MICROPOL', SECOND, (reactor) => {
  const { subdomain } = reactor.context;
  const rates = reactor.store(parameters.micropollutant);
  let frictionVelocity: Field | undefined;
  return {
    prepare() {
      frictionVelocity = subdomain.outputs.get('frictionVelocity')?.();
    },
    add(tile) {
      if (!frictionVelocity) throw new Error('MICROPOL needs a method that offers the friction velocity.');
      subdomain.kernels.addMicropollutant(reactor.water(tile), rates, frictionVelocity.at(tile));
    },
  };
});

const heat = reaction('THERMIC', SECOND, (reactor) => {
  const { model, subdomain } = reactor.context;
  const { air } = model;
  if (!air) return undefined;
  const coefficients = reactor.store((settings) => parameters.heatExchange(settings, air));
  const forcings = [air.wind, air.temperature, air.cloudCover, air.sunshine, air.pressure, air.vapourPressure];
  const [wind, temperature, cloud, sun, pressure, vapour] = forcings.map((forcing) => reactor.weather(forcing));
  return {
    add: (tile) =>
      // prettier-ignore
      subdomain.kernels.addHeatExchange(
        reactor.water(tile), coefficients, wind(tile), temperature(tile), cloud(tile), sun(tile), pressure(tile), vapour(tile),
      ),
  };
});

export const QUALITY_REACTIONS: readonly Reaction[] = [oxygen, biomass, eutrophication, micropollutant, heat];

export const WEIR_EFFECTS: readonly WeirEffect[] = [weirAeration];
