// What happens to one particle of oil, wherever it is (docs/particles.md).
import { type OilSpill, Spreading, WATER_DENSITY } from '../../../formats/oil-spill.js';
import { WATER_VISCOSITY } from '../algae-body.js';
import { AREA, COMPONENTS, EVAPORATED, MASS } from './record.js';

/** In m3 atm / (mol K). */
const GAS_CONSTANT = 8.206e-5;
/** Fay's constants, for the spreading that viscosity holds back and for that which inertia does. */
const [VISCOUS, INERTIAL] = [1.21, 1.53];

export class Weathering {
  /** The area of a new particle, unless user code gives one. */
  readonly firstArea: number;
  /** Of each component, in kg/mol. */
  readonly molarMasses: Float64Array;
  /** Of each component's saturated vapour, in mol/m3. */
  private readonly vapours: Float64Array;
  private readonly spreadingRate: number;

  /** The spill is shared among `count` particles. */
  constructor(
    private readonly spill: OilSpill,
    gravity: number,
    count: number,
  ) {
    const { volume, temperature, spreading } = spill;
    const boilingPoints = Float64Array.from([...spill.insoluble, ...spill.soluble], (each) => each.boilingPoint);
    this.molarMasses = boilingPoints.map((boiling) => 0.04132 - 1.985e-4 * boiling + 9.494e-7 * boiling ** 2);
    this.vapours = boilingPoints.map((boiling) => vapourPressure(boiling, temperature) / (GAS_CONSTANT * temperature));
    const buoyancy = gravity * (1 - spill.density / WATER_DENSITY);
    if (spreading === Spreading.fay) {
      const factor = Math.PI * VISCOUS ** 4;
      this.firstArea =
        ((factor / INERTIAL ** 2) * (buoyancy / (volume * WATER_VISCOSITY ** 2)) ** (1 / 6) * volume) / count;
      this.spreadingRate = (factor * Math.cbrt(buoyancy / (volume * Math.sqrt(WATER_VISCOSITY)))) ** 2;
    } else {
      this.firstArea = spill.area;
      this.spreadingRate = (13.5 * Math.PI * buoyancy) / (spill.viscosity * volume);
    }
  }

  /** Fay: (A - first area)^2 grows by rate V^2 dt. Migr'Hycar: A^4 grows by rate V^4 dt. */
  spread(data: Float64Array, at: number, timeStep: number): void {
    const { spreading, density } = this.spill;
    const area = data[at + AREA];
    const volume = data[at + MASS] / density;
    const growth = this.spreadingRate * timeStep * volume * volume;
    if (spreading === Spreading.fay) {
      const beyond = area - this.firstArea;
      data[at + AREA] = this.firstArea + Math.sqrt(beyond * beyond + growth);
    } else if (spreading === Spreading.migrHycar) {
      data[at + AREA] = Math.sqrt(Math.sqrt(area * area * area * area + growth * volume * volume));
    }
  }

  moles(data: Float64Array, at: number): number {
    const { molarMasses } = this;
    let moles = 0;
    for (let k = 0; k < molarMasses.length; k++) moles += data[at + COMPONENTS + k] / molarMasses[k];
    return moles;
  }

  /** Raoult's law: dm/dt = -K A vapour m / moles for each component. K grows with the `wind` over the slick. */
  evaporate(data: Float64Array, at: number, timeStep: number, wind: number): void {
    const { molarMasses, vapours } = this;
    const moles = this.moles(data, at);
    if (!(moles > 0)) return;
    let weighted = 0;
    for (let k = 0; k < molarMasses.length; k++) weighted += data[at + COMPONENTS + k] * molarMasses[k];
    const transfer = 0.0048 * 1.3676 * wind ** 0.78 * Math.cbrt((0.018 * data[at + MASS]) / weighted);
    const exposure = (transfer * data[at + AREA] * timeStep) / moles;
    for (let k = 0; k < vapours.length; k++) {
      const lost = -Math.expm1(-exposure * vapours[k]) * data[at + COMPONENTS + k] || 0;
      data[at + COMPONENTS + k] -= lost;
      data[at + EVAPORATED] += lost;
    }
    this.weigh(data, at);
  }

  /** Sets the mass from the components, if the oil has any. */
  weigh(data: Float64Array, at: number): void {
    const { length } = this.molarMasses;
    if (length === 0) return;
    let mass = 0;
    for (let k = 0; k < length; k++) mass += data[at + COMPONENTS + k];
    data[at + MASS] = mass;
  }
}

/** In atmospheres, from the boiling point, as in TELEMAC. */
function vapourPressure(boilingPoint: number, temperature: number): number {
  const ratio = temperature / boilingPoint;
  return Math.exp(Math.log(82.06 * boilingPoint) * (3 - 2 * ratio) ** (0.4133 - 0.2575 * ratio) * (1 - 1 / ratio));
}
