// The forces of the water on one alga (docs/particles.md).
import { WATER_DENSITY } from '../../formats/oil-spill.js';

/** In m2/s. */
export const WATER_VISCOSITY = 1e-6;
const SPHERE = 1;

interface Species {
  /** The added mass, over the mass of the water that it displaces. */
  readonly addedMass: number;
  /** From this Reynolds number on, ln Cd = a - b ln Re. Below it the drag is a sphere's. */
  readonly bent?: { readonly reynolds: number; readonly a: number; readonly b: number };
}

/** By ALGAE TYPE, as in TELEMAC: a sphere, Iridaea flaccida, Pelvetiopsis limitata and Gigartina leptorhynchos. */
const SPECIES: Readonly<Record<number, Species>> = {
  1: { addedMass: 0.5 },
  2: { addedMass: 3.57, bent: { reynolds: 14_073, a: 6.822121, b: 0.800627 } },
  3: { addedMass: 4.64, bent: { reynolds: 28_611, a: 8.214783, b: 0.877036 } },
  4: { addedMass: 3.26, bent: { reynolds: 17_981, a: 6.773712, b: 0.774252 } },
};

export class Body {
  /** In kg, each with the added mass: its own, and that of the water in its place. */
  readonly mass: number;
  readonly displaced: number;
  /** The history force is this times the integral of d(slip)/ds / sqrt(t - s). */
  readonly history: number;
  private readonly section: number;
  private readonly species: Species;

  constructor(
    type: number,
    readonly diameter: number,
    density: number,
    thickness: number,
  ) {
    this.species = SPECIES[type];
    this.section = (Math.PI * diameter ** 2) / 4;
    const volume = this.section * (type === SPHERE ? (2 * diameter) / 3 : thickness);
    const added = this.species.addedMass * WATER_DENSITY * volume;
    this.mass = density * volume + added;
    this.displaced = WATER_DENSITY * volume + added;
    this.history = 6 * diameter ** 2 * WATER_DENSITY * Math.sqrt(Math.PI * WATER_VISCOSITY);
  }

  /** The drag over the speed of the slip, in kg/s. */
  resistance(slip: number): number {
    const { diameter, section } = this;
    const { bent } = this.species;
    const reynolds = (slip * diameter) / WATER_VISCOSITY;
    if (reynolds < 0.4) return (12 * WATER_DENSITY * section * WATER_VISCOSITY) / diameter;
    const drag =
      bent && reynolds >= bent.reynolds ? Math.exp(bent.a - bent.b * Math.log(reynolds)) : sphereDrag(reynolds);
    return (WATER_DENSITY * section * drag * slip) / 2;
  }
}

/** The drag coefficient of a sphere, as TELEMAC has it: power laws, joined by their tenth powers. */
function sphereDrag(reynolds: number): number {
  if (reynolds > 1e6) return 0.2;
  const logarithm = Math.log(reynolds);
  const tenth = (factor: number, power: number): number => Math.exp(10 * (Math.log(factor) + power * logarithm));
  const least = (a: number, b: number): number => 1 / (1 / a + 1 / b);
  const laminar = tenth(24, -1) + tenth(21, -0.67) + tenth(4, -0.33) + 0.4 ** 10;
  const plateau = least(tenth(0.148, 0.11), 0.5 ** 10);
  const crisis = tenth(1.57e8, -1.625);
  const recovery = least(tenth(6e-17, 2.63), 0.2 ** 10);
  return (least(laminar + plateau, crisis) + recovery) ** 0.1;
}
