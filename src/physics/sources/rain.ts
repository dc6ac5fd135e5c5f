import type { Case } from '../../model/case.js';
import { lasting } from '../../model/lasting.js';
import { valueAt } from '../../model/series.js';
import { rainSeries } from '../../model/structures/rainfall.js';
import type { Soil } from '../../model/structures/soil.js';
import { SharedTable } from '../../parallel/shared-table.js';
import type { Field } from '../../tiles/field.js';
import { forcingField } from '../forcing/forcing-field.js';
import { givenTime } from '../given-time.js';
import { storeRecord, tracerWidth } from '../tracers/field.js';
import type { SourceContext, SourcePlanner, Sources } from './sources.js';
import { createSpread } from './spreading.js';

/** The schemes that carry velocity with the water, in which rain therefore dilutes it. */
const CONSERVATIVE_SCHEMES = [3, 4, 5, 13, 14, 15];
/** In metres. Padding slots hold back any rain. */
const ENDLESS_RETENTION = 1e30;

/** dh/dt = rate at every node, or what of the rain runs off the soil. */
export const planRain: SourcePlanner = (model) => planFall(model, 1);

/** dh/dt = max(rate, -h / dt) where the rate is negative. */
export const planEvaporation: SourcePlanner = (model) => planFall(model, -1);

/** User code may have it rain in one place and evaporate in another, so each sign is taken apart. */
function planFall(model: Case, sign: 1 | -1): ReturnType<SourcePlanner> {
  const { settings } = model;
  const series = rainSeries(settings);
  // With curve numbers, user code may not change the rain.
  const rainfall = model.soil ? undefined : model.rainfall;
  const rate = sign * Math.max(0, sign * series.values[0]);
  if (rate === 0 && !rainfall) return undefined;
  return (context) => {
    const { subdomain, clock, depth, velocity } = context;
    const { kernels, area } = subdomain;
    const rises = subdomain.nodeField(1);
    // Not one of the subdomain's tile tables, which forget a tile's row in the very step in which it dries.
    const totals = new SharedTable(subdomain.heap, subdomain.communicator, subdomain.owners, 1);
    const map = rainfall && forcingField(subdomain, rainfall).field;
    const fall = { rate, rateNow: () => valueAt(series, givenTime(model, clock)), map, rises, totals };
    const own = (sign > 0 ? rain : evaporation)(model, context, fall);
    const advects = settings['ADVECTION'] && settings['ADVECTION OF U AND V'];
    const dilutes = advects && CONSERVATIVE_SCHEMES.includes(settings['SCHEME FOR ADVECTION OF VELOCITIES']);
    return {
      ...own,
      addMomentum(tile, force) {
        if (!dilutes) return;
        kernels.diluteVelocity(
          tile.ownedCount,
          clock.timeStep,
          rises.at(tile),
          depth.at(tile),
          velocity.at(tile),
          force,
        );
      },
      addDischarges(tile, discharges) {
        const pores = context.pores?.();
        if (pores) {
          const discharge = pores.addRises(tile, rises, discharges);
          if (pores.weighsVolume) totals.put(tile, 0, discharge);
          return;
        }
        kernels.addRises(tile.ownedCount, area.at(tile), rises.at(tile), discharges);
        own.addDischarges?.(tile, discharges);
      },
      addFlows: (tile, inflow) => kernels.addRises(tile.ownedCount, area.at(tile), rises.at(tile), inflow),
    };
  };
}

interface Fall {
  /** In m/s: while it lasts, and in the step that is being taken. */
  readonly rate: number;
  rateNow(): number;
  /** The rate that user code gives each slot, in place of those. */
  readonly map?: Field;
  /** In m/s, at every slot. */
  readonly rises: Field;
  /** The discharge of each tile. */
  readonly totals: SharedTable;
}

function rain(model: Case, context: SourceContext, fall: Fall): Partial<Sources> {
  const { subdomain, clock, depth, pores } = context;
  const { kernels, area } = subdomain;
  const { rate, map, rises, totals } = fall;
  const setRises = model.soil
    ? runoff(model, model.soil, context, fall)
    : map
      ? mappedRain(map, rises)
      : evenRain(context, fall);
  const spread = (model.soil ?? map) && createSpread(model, context);
  let isSummed = false;
  return {
    ...rainTracers(model, context, fall),
    touches: () => true,
    beginStep() {
      if (!setRises()) return;
      isSummed = false;
      for (const tile of subdomain.tiles)
        totals.put(tile, 0, kernels.waterVolume(tile.address, rises.at(tile), area.at(tile)));
    },
    addDischarges: (tile, discharges) => spread?.(tile, rises.at(tile), discharges),
    admitWater: (tile) => kernels.addScaled(tile.ownedCount, clock.timeStep, rises.at(tile), depth.at(tile)),
    addToCells: (tile, gains) => kernels.addRises(tile.ownedCount, area.at(tile), rises.at(tile), gains),
    steepestRise: (tile) =>
      map
        ?.block(tile)
        .subarray(0, tile.nodeCount)
        .reduce((a, b) => Math.max(a, b), 0) ?? rate,
    endStep() {
      if (!isSummed || pores?.()?.weighsVolume) subdomain.exchangeGhosts([], [totals]);
      isSummed = true;
      return totals.sum(0);
    },
  };
}

/** Sets the rises for the step, and returns whether they have changed. */
type RiseSetter = () => boolean;

function evenRain({ subdomain }: SourceContext, fall: Fall): RiseSetter {
  let rate = NaN;
  return () => {
    if (rate === fall.rateNow()) return false;
    rate = fall.rateNow();
    for (const tile of subdomain.tiles)
      fall.rises.block(tile).fill(rate, 0, tile.nodeCount).fill(rate, tile.ownedCount, tile.slotCount);
    return true;
  };
}

function mappedRain(map: Field, rises: Field): RiseSetter {
  return () => {
    map.values.forEach((rate, slot) => (rises.values[slot] = Math.max(rate, 0)));
    return true;
  };
}

/** What has run off depends only on how much rain has fallen, which is the same everywhere. */
function runoff(model: Case, soil: Soil, { subdomain, clock }: SourceContext, fall: Fall): RiseSetter {
  const fallen = lasting(model).numbers('rain that has fallen', 1);
  const retention = subdomain.load(soil.retention);
  for (const tile of subdomain.tiles) retention.block(tile).fill(ENDLESS_RETENTION, tile.nodeCount, tile.ownedCount);
  return () => {
    const before = fallen[0];
    fallen[0] += fall.rateNow() * clock.timeStep;
    for (const tile of subdomain.tiles) {
      // prettier-ignore
      subdomain.kernels.runOff(
        tile.slotCount, before, fallen[0], clock.timeStep, soil.abstractionRatio, retention.at(tile), fall.rises.at(tile),
      );
    }
    return true;
  };
}

function rainTracers(model: Case, { subdomain, clock }: SourceContext, { rises, totals }: Fall): Partial<Sources> {
  const values = (model.tracers ?? []).map(({ inRain }) => inRain);
  if (values.every((value) => value === 0)) return {};
  const record = storeRecord(model, subdomain, values);
  const width = tracerWidth(model);
  return {
    addLoad: (tile, load) =>
      subdomain.kernels.addRainLoad(tile.ownedCount, width, subdomain.area.at(tile), rises.at(tile), record, load),
    countTracers: (tile, masses) =>
      values.forEach((value, k) => (masses[k] += clock.timeStep * totals.own[tile.index] * value)),
  };
}

/** Dry tiles lose nothing, so they may fall idle. */
function evaporation(model: Case, context: SourceContext, fall: Fall): Partial<Sources> {
  const { subdomain, clock, depth, velocity } = context;
  const { kernels, area } = subdomain;
  const { map, rises, totals } = fall;
  const spread = createSpread(model, context);
  return {
    beginStep() {
      for (const tile of subdomain.tiles) {
        // prettier-ignore
        totals.put(tile, 0, kernels.limitEvaporation(
          tile.ownedCount, tile.slotCount, fall.rateNow(), map?.at(tile) ?? 0, clock.timeStep, area.at(tile), depth.at(tile), rises.at(tile),
        ));
      }
    },
    addDischarges: (tile, discharges) => spread?.(tile, rises.at(tile), discharges),
    withdrawWater(tiles) {
      for (const tile of tiles)
        totals.put(
          tile,
          0,
          kernels.evaporate(tile.ownedCount, clock.timeStep, area.at(tile), rises.at(tile), depth.at(tile)),
        );
    },
    addToCells(tile, gains, forces) {
      // prettier-ignore
      totals.put(tile, 0, kernels.evaporateFromCells(
        tile.ownedCount, clock.timeStep, area.at(tile), rises.at(tile), depth.at(tile), velocity.at(tile), gains, forces,
      ));
    },
    endStep() {
      subdomain.exchangeGhosts([], [totals]);
      return totals.sum(0);
    },
  };
}
