// The variables of the results, which TELEMAC numbers, and writes from its work arrays.
import type { ResultVariable } from '../../../hooks.js';
import { fault } from '../../fault.js';
import { fit } from '../../runtime/operations.js';
import { type Link, live, SCRATCH, type Storage } from '../mirror.js';
import { BIEF_OBJ, BiefObject, Element } from '../objects.js';
import type { Definition, Workspace } from '../workspace.js';
import {
  array,
  block,
  type Definitions,
  fixed,
  type Get,
  integers,
  object,
  perNode,
  perTriangle,
  reals,
  scratch,
  structure,
  tracerCount,
} from './define.js';
import { LIMITS } from './keywords.js';
import { arrayOf } from './mesh.js';

const PRIVATE = ['N', 'O', 'R', 'Z'];

/** In the order of their numbers: each mnemonic, and the array that it is written from if it has one. */
const NUMBERED = (
  'U:U V:V C:FU H:H S:FV B:ZF F:T2 Q:T3 ? K:AK E:EP D:VISC I:T4 J:T5 M:T6 X:WINDX Y:WINDY P:PATMOS W:CHESTR A G:T8 L:T9 ' +
  'N O R Z MAXZ:MAXZ TMXZ:TMAXZ MAXV:MAXV TMXV:TMAXV US:T7 TAU_S 1/R'
)
  .split(' ')
  .map((entry) => entry.split(':'));
const ADDED_IN_8 = ['WDIST', '?', '?', '?', '?', '?', 'VISCSA'];

function mnemonics(workspace: Workspace): string[] {
  const { settings, release8 } = workspace;
  const count = tracerCount(workspace);
  const tracers = Array.from({ length: count }, (_, k) =>
    settings['SECONDARY CURRENTS'] && k + 1 === count ? 'OMEGA' : `T${k + 1}`,
  );
  const harmonics = settings['FOURIER ANALYSIS PERIODS'].flatMap((_, k) => [`AMPL${k + 1}`, `PHAS${k + 1}`]);
  const all = [...NUMBERED.map(([id]) => id), ...(release8 ? ADDED_IN_8 : []), ...tracers, ...harmonics];
  return [...all, ...new Array<string>(Math.max(LIMITS.MAXVAR - all.length, 0)).fill('?')];
}

/** Whether the variable is about to be saved or printed. */
export function isDue({ model, hook }: Workspace, id: string): boolean {
  if (hook !== 'beforeOutput' || !model.case) return false;
  return (
    (model.saved && model.case.outputVariables.includes(id)) ||
    (model.listed && Boolean(model.case.printedVariables?.includes(id)))
  );
}

/** A work array, which holds a variable of the results when that is due. */
function work(name: string): Definition {
  const id = NUMBERED.find(([, from]) => from === name)?.[0] ?? '';
  const link = (workspace: Workspace): Link => {
    const { hook, model } = workspace;
    if (isDue(workspace, id)) return live(model.output(id));
    const written = hook === 'afterStep' && model.saved && model.case?.outputVariables.includes(id);
    return written ? { values: model.output(id), write() {} } : SCRATCH;
  };
  return reals({ link, extents: perNode });
}

/** A PRERES_TELEMAC2D that names such a record keeps it itself, unless it leaves that to SPECTRE. */
export function keepsRecord({ translation: { units, referenced } }: Workspace, name: string): boolean {
  return (
    units.has('PRERES_TELEMAC2D') && referenced.has(name) && !(/AMPL|PHAS/.test(name) && referenced.has('SPECTRE'))
  );
}

const record = (name: string, id: string): Storage => ({
  extents: perNode,
  link: (workspace) => (keepsRecord(workspace, name) ? SCRATCH : { values: workspace.model.output(id) }),
});

const harmonics = (name: string): Definition =>
  block(
    ({ settings }) => settings['FOURIER ANALYSIS PERIODS'].length,
    (k) => ({ reals: record(name, `${name}${k + 1}`) }),
  );

export const RECORDS = { MAXZ: 'MAXZ', TMAXZ: 'TMXZ', MAXV: 'MAXV', TMAXV: 'TMXV' };

function numberedField(workspace: Workspace, id: string, number: number): BiefObject {
  const from = NUMBERED[number - 1]?.[1];
  if (from) return workspace.object(from);
  const [, stem, count] = /^(T|AMPL|PHAS)(\d+)$/.exec(id) ?? [];
  if (stem) return workspace.object(stem).fields[Number(count) - 1];
  return workspace.object('PRIVE').fields[PRIVATE.indexOf(id)] ?? fault(`VARSOR%ADR(${number}) cannot be used.`);
}

/** A text for each variable, which NOMVAR_TELEMAC2D may change. */
function texts(
  length: number,
  get: (variable: ResultVariable) => string,
  set: (variable: ResultVariable, text: string, workspace: Workspace) => void,
): Definition {
  const link = (workspace: Workspace): Link<string> => {
    const ids = workspace.once(mnemonics);
    const open = workspace.in('variables');
    const named = workspace.model.case?.variableNames ?? {};
    const variables = ids.map(
      (id) => open?.find((variable) => variable.id === id) ?? (named[id] && { ...named[id], id, mnemonic: id }),
    );
    const values = variables.map((variable) => fit(variable ? get(variable) : '', length));
    const write = (changed: ArrayLike<string>): void =>
      variables.forEach((variable, k) => variable && changed[k] !== values[k] && set(variable, changed[k], workspace));
    return open ? { values, write } : { values };
  };
  return array('character', { link });
}

const fullName = ({ name, unit }: ResultVariable): string => fit(name, 16) + unit;

const chosen = (list: Get<readonly string[] | undefined>): Definition =>
  array(
    'logical',
    fixed((workspace) => workspace.once(mnemonics).map((id) => list(workspace)?.includes(id) ?? false)),
  );

const numbered = (stem: string, count: number, define: (name: string, index: number) => Definition): Definitions =>
  Object.fromEntries(Array.from({ length: count }, (_, k) => [`${stem}${k + 1}`, define(`${stem}${k + 1}`, k)]));

export const OUTPUT_VARIABLES: Definitions = {
  ...numbered('T', 22, work),
  ...numbered('TE', 4, () => reals(scratch(perTriangle), Element.triangles)),
  ...numbered('IT', 4, () => integers(scratch(({ nodeCount, triangleCount }) => [Math.max(nodeCount, triangleCount)]))),
  ...numbered('PRIVE', 4, (_, k) => arrayOf((workspace) => workspace.object('PRIVE').fields[k])),
  ...Object.fromEntries(Object.entries(RECORDS).map(([name, id]) => [name, reals(record(name, id))])),
  FU: work('FU'),
  FV: work('FV'),
  // These are only ever passed for arguments that are not used.
  S: object({}),
  AM1: object({}),
  AMPL: harmonics('AMPL'),
  PHAS: harmonics('PHAS'),
  PRIVE: block(
    ({ settings }) => Math.max(settings['NUMBER OF PRIVATE ARRAYS'], PRIVATE.length),
    (k) => ({ reals: k < PRIVATE.length ? { link: ({ model }) => live(model.output(PRIVATE[k])) } : scratch(perNode) }),
  ),
  VARSOR: structure(BIEF_OBJ, (workspace, name) => {
    const members = workspace.once(mnemonics).map((id, k) => () => numberedField(workspace, id, k + 1));
    return new BiefObject(workspace, name, { members });
  }),
  SORLEO: chosen((workspace) => workspace.case.outputVariables),
  SORIMP: chosen((workspace) => workspace.case.printedVariables),
  TEXTE: texts(32, fullName, (variable, text) =>
    Object.assign(variable, { name: text.slice(0, 16).trimEnd(), unit: text.slice(16).trimEnd() }),
  ),
  MNEMO: texts(
    8,
    ({ mnemonic }) => mnemonic,
    (variable, text) => (variable.mnemonic = text.trim()),
  ),
  TEXTPR: texts(32, fullName, ({ id, name }, text, { settings, model }) => {
    if (!settings['COMPUTATION CONTINUED'] || !/^([UVHSBWKE]|T\d+)$/.test(id) || text.startsWith(fit(name, 16))) return;
    model.warn(`TEXTPR has no effect on ${name}: the previous computation is read by the usual names.`);
  }),
};
