import { isRelease8 } from '../../steering/release.js';
import type { Case } from '../case.js';
import { readVariable } from '../read-variable.js';
import type { PreviousFrame } from '../initial-state.js';
import type { Remarks } from '../remarks.js';

const NAMES = {
  MAXZ: ['HIGH WATER MARK', 'COTE MAXIMUM'],
  TMXZ: ['HIGH WATER TIME', 'TEMPS COTE MAXI'],
  MAXV: ['HIGHEST VELOCITY', 'VITESSE MAXIMUM'],
  TMXV: ['TIME OF HIGH VEL', 'T VITESSE MAXI'],
} as const;
const PAIRS = [
  ['MAXZ', 'TMXZ'],
  ['MAXV', 'TMXV'],
] as const;

export type Maxima = Partial<Record<keyof typeof NAMES, Float64Array>>;

/** From release 8, a continued run goes on from the maxima that it writes, and their times. */
export function loadPreviousMaxima(
  { settings, outputVariables, restart }: Case,
  previous: PreviousFrame | undefined,
  { notes }: Remarks,
): Maxima | undefined {
  if (!previous || restart || !isRelease8(settings)) return undefined;
  if (!settings['USE MAXIMUM VALUES FROM PREVIOUS COMPUTATION FILE']) return undefined;
  const { selafin, frame } = previous;
  const maxima: Maxima = {};
  for (const [value, time] of PAIRS.filter(([mnemonic]) => outputVariables.includes(mnemonic))) {
    maxima[value] = readVariable(selafin, frame, NAMES[value]);
    maxima[time] = maxima[value] && readVariable(selafin, frame, NAMES[time]);
    notes.push(
      `${value} ${maxima[value] ? 'goes on from that' : 'starts afresh, as there is none'} in ${selafin.file}.`,
    );
  }
  return maxima;
}
