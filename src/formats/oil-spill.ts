// The OIL SPILL STEERING FILE (docs/particles.md).
import { describePlace, InputError } from '../errors.js';
import { CaptionedFile, type Entry } from './captioned-file.js';

export interface OilComponent {
  /** Of the oil's mass. */
  readonly share: number;
  /** In K. */
  readonly boilingPoint: number;
}

export interface SolubleComponent extends OilComponent {
  /** In kg/m3. */
  readonly solubility: number;
  /** Speeds of transfer, in m/s: from the oil to the water, and from the water to the air. */
  readonly dissolution: number;
  readonly volatilisation: number;
}

/** What the oil spill steering file holds, in SI units. */
export interface OilSpill {
  readonly insoluble: readonly OilComponent[];
  readonly soluble: readonly SolubleComponent[];
  readonly density: number;
  /** Kinematic. */
  readonly viscosity: number;
  /** Of the whole spill. */
  readonly volume: number;
  readonly temperature: number;
  /** 1 for Fay's law, 2 for Migr'Hycar's, and 3 for particles of constant `area`. */
  readonly spreading: number;
  readonly area: number;
}

export const Spreading = { fay: 1, migrHycar: 2, constant: 3 } as const;
/** In kg/m3. The laws of oil and algae have this, whatever the WATER DENSITY. */
export const WATER_DENSITY = 1000;

const SPREADING_NAMES = { 1: 'Fay', 2: "Migr'Hycar", 3: 'constant area' };
/** Shares that are written with six digits add up to 1 within this. */
const ROUNDING = 1e-5;
const COLUMNS = ['the mass fraction', 'the boiling point'];
const SOLUBLE_COLUMNS = [...COLUMNS, 'the solubility', 'the speed of dissolution', 'the speed of volatilisation'];

export function parseOilSpill(text: string, path: string, warn: (text: string) => void): OilSpill {
  const file = new CaptionedFile(text, path);
  const insoluble = readTable(file, 'insoluble', COLUMNS);
  const soluble = readTable(file, 'soluble', SOLUBLE_COLUMNS);
  const density = file.value('the density of the oil');
  const viscosity = file.value('the viscosity of the oil').positive();
  const volume = file.value('the volume of the spill').positive();
  const warmth = file.value('the temperature');
  const temperature = warmth.check(warmth.real(), (value) => value >= 200 && value <= 400, 'in kelvins, 200 to 400');
  const spreading = file.value('the spreading model').choice(SPREADING_NAMES);
  const spreads = spreading !== Spreading.constant;
  const area = spreads ? 0 : file.value('the area of a particle').positive();
  file.leftOver(`the spreading model is ${spreading}`).forEach(warn);

  // The law of the vapour pressure has no value at a lower boiling point.
  const coldest = (2 * temperature) / 3;
  const component = ([share, boiling]: Entry[]): OilComponent => ({
    share: share.check(share.real(), (value) => value >= 0 && value <= 1, 'from 0 to 1'),
    boilingPoint: boiling.check(boiling.real(), (value) => value > coldest, `in kelvins, above ${Math.ceil(coldest)}`),
  });
  const spill: OilSpill = {
    insoluble: insoluble.map(component),
    soluble: soluble.map((row) => {
      const [solubility, dissolution, volatilisation] = row.slice(COLUMNS.length).map((entry) => entry.atLeast(0));
      return { ...component(row), solubility, dissolution, volatilisation };
    }),
    density: density.check(density.positive(), (value) => !spreads || value < WATER_DENSITY, 'below 1000, to float'),
    viscosity,
    volume,
    temperature,
    spreading,
    area,
  };
  const lastRow = [...insoluble, ...soluble].at(-1);
  if (lastRow) checkShares(spill, lastRow[0], warn);
  return spill;
}

function readTable(file: CaptionedFile, kind: string, columns: readonly string[]): Entry[][] {
  const count = file.value(`the number of ${kind} components`).integer(0);
  const rows: Entry[][] = [];
  if (count > 0) file.caption();
  while (rows.length < count) rows.push(file.line(` of ${kind} component ${rows.length + 1}`, ...columns));
  return rows;
}

/** TELEMAC stops at too little, and takes too much as it is. */
function checkShares({ insoluble, soluble }: OilSpill, { row }: Entry, warn: (text: string) => void): void {
  const total = [...insoluble, ...soluble].reduce((sum, { share }) => sum + share, 0);
  const cause = `the mass fractions of the components add up to ${Number(total.toPrecision(8))}, and not to 1.`;
  if (total < 1 - ROUNDING) throw new InputError(row, cause);
  if (total > 1 + ROUNDING) warn(`${describePlace(row)}: ${cause} The spill holds that much more oil than its volume.`);
}
