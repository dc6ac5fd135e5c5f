// What the processes see of a tile, two nodes at a time.
import { both, greater, lesser, root } from '../support/simd';
import { Ints, Scalars, Vectors } from '../support/views';

/** In the order of SPECIES in src/steering/quality/species.ts. */
export const enum Species {
  temperature,
  oxygen,
  organicLoad,
  ammonia,
  algae,
  phosphate,
  organicPhosphorus,
  nitrate,
  organicNitrogen,
  suspendedSediment,
  bedSediment,
  dissolved,
  onSuspended,
  onBed,
  boundToSuspended,
  boundToBed,
}

/** In metres. Thinner water exchanges nothing with the air or the bed. */
export const FILM: f64 = 1e-3;

@final
@unmanaged
export class Water {
  count: i32;
  width: i32;
  /** The tracer of each species, or -1. */
  places: Ints;
  values: Scalars;
  gains: Scalars;
  losses: Scalars;
  depths: Scalars;
  velocities: Vectors;
  /** Where the temperature is not a tracer. */
  fixedTemperature: f64;
  /** The process's unit of time, in seconds, and the step in that unit. */
  unit: f64;
  step: f64;

  has(species: Species): bool {
    return this.places[species] >= 0;
  }
  at(i: i32, species: Species): i32 {
    return this.width * i + this.places[species];
  }
  value(i: i32, species: Species): v128 {
    const at = this.at(i, species);
    return this.values.gather(at, at + this.width);
  }
  /** dT/dt += rate */
  gain(i: i32, species: Species, rate: v128): void {
    const at = this.at(i, species);
    this.gains.scatter(at, at + this.width, rate * both(1 / this.unit));
  }
  /** dT/dt -= rate T, with the new T. */
  decay(i: i32, species: Species, rate: v128): void {
    const at = this.at(i, species);
    this.losses.scatter(at, at + this.width, rate * both(1 / this.unit));
  }
  temperature(i: i32): v128 {
    return this.has(Species.temperature) ? this.value(i, Species.temperature) : both(this.fixedTemperature);
  }
  depth(i: i32): v128 {
    return greater(this.depths.pair(i), both(FILM));
  }
  isWet(i: i32): v128 {
    return this.depths.pair(i) > both(FILM);
  }
  /** What spreads a flux through the surface or the bed over the column. */
  perDepth(i: i32): v128 {
    return (both(1) / this.depth(i)) & this.isWet(i);
  }
  speed(i: i32): v128 {
    const u = this.velocities.xs(i, i + 1), v = this.velocities.ys(i, i + 1);
    return root(u * u + v * v);
  }
  /** An explicit step at a greater rate than 1 / dt would overshoot, as it does in shallow water. */
  stable(rate: v128): v128 {
    return lesser(rate, both(1 / this.step));
  }
  /** The rate at which something that sinks at this speed leaves the column. */
  settling(i: i32, speed: v128): v128 {
    return this.stable(speed * this.perDepth(i));
  }
}

export function waterBytes(): i32 {
  return offsetof<Water>();
}

export function defineWater(water: Water, width: i32, places: Ints, fixedTemperature: f64, unit: f64): void {
  water.width = width;
  water.places = places;
  water.fixedTemperature = fixedTemperature;
  water.unit = unit;
}

export function placeWater(
  water: Water,
  count: i32,
  timeStep: f64,
  values: Scalars,
  gains: Scalars,
  losses: Scalars,
  depths: Scalars,
  velocities: Vectors,
): void {
  water.count = count;
  water.step = timeStep / water.unit;
  water.values = values;
  water.gains = gains;
  water.losses = losses;
  water.depths = depths;
  water.velocities = velocities;
}
