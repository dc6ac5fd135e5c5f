// The tracers that the processes bring.
import type { Process } from './processes.js';

/** The English name, the French name and the unit, as release 8 has them. In the order of kernels/quality/water.ts. */
export const SPECIES = {
  temperature: ['TEMPERATURE', 'TEMPERATURE', 'oC'],
  oxygen: ['DISSOLVED O2', 'O2 DISSOUS', 'mgO2/l'],
  organicLoad: ['ORGANIC LOAD', 'CHARGE ORGANIQUE', 'mgO2/l'],
  ammonia: ['NH4 LOAD', 'CHARGE NH4', 'mgNH4/l'],
  algae: ['PHYTO BIOMASS', 'BIOMASSE PHYTO', 'micro_g/l'],
  phosphate: ['DISSOLVED PO4', 'PO4 DISSOUS', 'mg/l'],
  organicPhosphorus: ['POR NON ASSIM', 'POR NON ASSIMILE', 'mg/l'],
  nitrate: ['DISSOLVED NO3', 'NO3 DISSOUS', 'mg/l'],
  organicNitrogen: ['NOR NON ASSIM', 'NOR NON ASSIMILE', 'mg/l'],
  suspendedSediment: ['SUSPENDED LOAD', 'MAT. EN SUSP.', 'mg/l'],
  bedSediment: ['BED SEDIMENTS', 'SEDIMENT DU FOND', 'mg/l'],
  dissolved: ['MICRO POLLUTANT', 'MICRO POLLUANT', 'mg/l'],
  onSuspended: ['ABS. SUSP. LOAD.', 'MES ABSORBEE', 'mg/l'],
  onBed: ['ABSORB. BED SED.', 'SED. FOND. ABS.', 'mg/l'],
  boundToSuspended: ['ABS. SUSP. LOAD2', 'MES ABSORBEE2', 'mg/l'],
  boundToBed: ['ABSORB. BED SED2', 'SED. FOND. ABS.2', 'mg/l'],
} as const;

export type Species = keyof typeof SPECIES;

const ALGAL: readonly Species[] = ['algae', 'phosphate', 'organicPhosphorus', 'nitrate', 'organicNitrogen'];

const BROUGHT_BY: Record<Process, readonly Species[]> = {
  THERMIC: ['temperature'],
  O2: ['oxygen', 'organicLoad', 'ammonia'],
  BIOMASS: ALGAL,
  EUTRO: [...ALGAL, 'ammonia', 'organicLoad', 'oxygen'],
  MICROPOL: ['suspendedSediment', 'bedSediment', 'dissolved', 'onSuspended', 'onBed'],
  DEGRADATION: [],
};

// prettier-ignore
const EUTRO_OF_7: readonly Species[] = [
  'oxygen', 'algae', 'phosphate', 'organicPhosphorus', 'nitrate', 'ammonia', 'organicNitrogen', 'organicLoad',
];

/** A name fills this many characters of an entry of NAMES OF TRACERS. */
const NAME_LENGTH = 16;

/** In the order in which they are appended. */
export function speciesOf(processes: readonly Process[], isWaqtel: boolean, exchangeSteps: number): Species[] {
  return processes.flatMap((process) => {
    if (process === 'EUTRO' && !isWaqtel) return EUTRO_OF_7;
    const bound: Species[] = process === 'MICROPOL' && exchangeSteps === 2 ? ['boundToSuspended', 'boundToBed'] : [];
    return [...BROUGHT_BY[process], ...bound];
  });
}

function nameOf(species: Species, processes: readonly Process[]): string {
  return species === 'organicPhosphorus' && processes.includes('EUTRO') ? 'POR NON ASSIMIL' : SPECIES[species][0];
}

export function entryOf(species: Species, processes: readonly Process[]): string {
  return nameOf(species, processes).padEnd(NAME_LENGTH) + SPECIES[species][2];
}

/** The last of the entries that has the name of a species, or -1. */
export function findSpecies(species: Species, processes: readonly Process[], entries: readonly string[]): number {
  return entries.findLastIndex((entry) => {
    const name = entry.slice(0, NAME_LENGTH).trim().toUpperCase();
    if (species === 'temperature') return name.startsWith('TEMPERAT');
    return name === nameOf(species, processes) || name === SPECIES[species][1];
  });
}
