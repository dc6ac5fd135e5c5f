import type { Settings } from '../settings.js';

/** By the factor that stands for each in release 8's WATER QUALITY PROCESS, in the order in which they add tracers. */
export const PROCESSES = { THERMIC: 11, O2: 2, BIOMASS: 3, EUTRO: 5, MICROPOL: 7, DEGRADATION: 17 } as const;

export type Process = keyof typeof PROCESSES;

/** Release 7.0 numbers them from 1. */
export const PROCESSES_OF_7: readonly Process[] = ['O2', 'BIOMASS', 'EUTRO', 'MICROPOL', 'THERMIC'];

export function isCoupledWithWaqtel(settings: Settings): boolean {
  return settings['COUPLING WITH'].toUpperCase() === 'WAQTEL';
}

export function hasWaterQuality(settings: Settings): boolean {
  return settings['WATER QUALITY'] || isCoupledWithWaqtel(settings);
}

/** Whichever way a model asks for them, `addQualityTracers` leaves their product in the settings. */
export function processesOf(settings: Settings): Process[] {
  const product = hasWaterQuality(settings) ? settings['WATER QUALITY PROCESS'] : 1;
  return (Object.keys(PROCESSES) as Process[]).filter((process) => product % PROCESSES[process] === 0);
}

export function hasHeatExchange(settings: Settings): boolean {
  return processesOf(settings).includes('THERMIC');
}
