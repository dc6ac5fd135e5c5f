// Whether a continued run can take up the whole state of a restart file, and where a run writes one.
import { resolve } from 'node:path';
import { InputError } from '../errors.js';
import { checksumOf, decodeState, type StoredState } from '../formats/restart-state.js';
import { formatValue } from '../steering/keyword.js';
import { KEYWORD_ENTRIES } from '../steering/names.js';
import { pathFrom } from '../steering/paths.js';
import type { Settings } from '../steering/settings.js';
import type { Steering } from '../steering/steering.js';
import { readField } from './fields.js';
import { outputFile } from './files.js';
import type { PreviousFrame } from './initial-state.js';
import type { Remarks } from './remarks.js';
import type { Stage } from './stage.js';

export interface RestartInputs {
  /** Only in a run that goes on exactly from a restart file. */
  readonly restart?: StoredState;
  /** Only with RESTART MODE. */
  readonly restartFile?: { readonly path: string; readonly variables: readonly string[] };
}

/** The part of the state that holds the bottom as it was before anything moved it. */
export const FIRST_BOTTOM = 'first bottom';

/** Keywords that may change from one run to the next: they shape none of the state. */
const OF_ONE_RUN =
  /^(TITLE|DURATION|NUMBER OF TIME STEPS|COMPUTATION CONTINUED|PARALLEL PROCESSORS|LANGUAGE|VALIDATION|MASS-BALANCE|VARIABLES TO BE PRINTED|OUTPUT OF INITIAL CONDITIONS|OPTION FOR TSUNAMI GENERATION)$|^INITIAL (?!GUESS)|^INFORMATION|^PRESCRIBED|RESTART|PRINTOUT| FORMAT$/;

/** The keywords that two runs must share for one to go on from the other exactly, but for those at 7.0's defaults. */
export function shapingKeywords(settings: Settings): Record<string, string> {
  const entries = KEYWORD_ENTRIES.filter(
    ([name, { file, support }]) => !file && support.kind !== 'inert' && !OF_ONE_RUN.test(name),
  )
    .map(([name, keyword]) => [name, formatValue(settings[name]), formatValue(keyword.default)])
    .filter(([, value, byDefault]) => value !== byDefault);
  return { '--release': settings.release, ...Object.fromEntries(entries) };
}

export function loadRestart(
  { settings }: Steering,
  { selafin, frame }: PreviousFrame,
  { notes, warnings }: Remarks,
): StoredState | undefined {
  const state = decodeState(selafin, frame);
  if (!state) return undefined;
  const inexact = (cause: string): undefined => {
    warnings.push(
      `The run goes on from the variables of ${selafin.file}, as TELEMAC would, and not from its whole state: ${cause}.`,
    );
    return undefined;
  };
  if (state === 'unreadable') return inexact('that state is damaged, or was written by a later version');
  if (settings['INITIAL TIME SET TO ZERO']) return inexact('INITIAL TIME SET TO ZERO starts a new clock');
  const now = shapingKeywords(settings);
  const changed = Object.keys({ ...now, ...state.keywords }).find((name) => now[name] !== state.keywords[name]);
  if (changed) {
    const [before, after] = [state.keywords[changed], now[changed]].map((value) => value ?? 'its default');
    return inexact(`${changed} was ${before}, and is now ${after}`);
  }
  const usual = (['depth', 'u', 'v', 'bottom'] as const).flatMap((name) => readField(selafin, frame, name) ?? []);
  if (checksumOf(usual) !== state.checksum) return inexact('its variables have been edited');
  notes.push(`${selafin.file} holds the whole state after step ${state.step}, so the run goes on exactly.`);
  return state;
}

export const withRestartFile: Stage = (model, steering, _, { previous }) => {
  const { settings, tracers = [], outputVariables } = model;
  if (!settings['RESTART MODE']) return model;
  // It is replaced in one move, after the previous computation has been read, so it may be that very file.
  const path = outputFile({ ...steering, settings: { ...settings, 'PREVIOUS COMPUTATION FILE': '' } }, 'RESTART FILE');
  if (path === resolve(pathFrom(steering.file, settings['RESULTS FILE']))) {
    throw new InputError(
      steering.placeOf('RESTART FILE'),
      'the RESTART FILE is the RESULTS FILE.',
      'Give it another name.',
    );
  }
  const variables = [
    ...['U', 'V', 'H', 'S', 'B'],
    ...(settings['TURBULENCE MODEL'] === 3 ? ['K', 'E'] : []),
    ...(settings['TURBULENCE MODEL'] === 6 ? ['VISCSA'] : []),
    ...(previous && readField(previous.selafin, previous.frame, 'friction') ? ['W'] : []),
    ...outputVariables.filter((mnemonic) => /^(MAX|TMX)[ZV]$/.test(mnemonic)),
    ...tracers.map((_, k) => `T${k + 1}`),
  ];
  return { ...model, restartFile: { path, variables } };
};
