// Input and output statements.
import { fault, unsupported } from '../fault.js';
import type { BasicType, Type } from '../host.js';
import { STANDARD_OUTPUT } from '../runtime/io/files.js';
import type { Counter, Expression, Transfer } from '../syntax/tree.js';
import { put, store } from './assignments.js';
import { pass } from './calls.js';
import { designate, isVariable } from './designators.js';
import type { Context } from './emitter.js';
import { evaluate } from './expressions.js';
import { expectType, materialise, scalar, scalarCode, sequence } from './values.js';

/** What the statement needs from the code around it. */
export interface Flow {
  jump(label: number): string;
  count(counter: Counter, body: () => string): string;
}

const STANDARD_INPUT = 5;
const OUTCOMES = ['IOSTAT', 'END', 'ERR'];

/** The specifiers that each statement takes, besides UNIT and those of OUTCOMES. */
const SPECIFIERS: Readonly<Record<string, readonly string[]>> = {
  READ: ['FMT'],
  WRITE: ['FMT', 'ADVANCE'],
  OPEN: ['FILE', 'STATUS', 'FORM', 'ACCESS', 'ACTION', 'POSITION', 'RECL', 'NEWUNIT'],
  CLOSE: ['STATUS'],
  INQUIRE: ['FILE', 'EXIST', 'OPENED'],
};

function basic(type: Type): BasicType {
  return typeof type === 'string' ? type : unsupported('Reading or writing a whole structure');
}

function labelOf(expression: Expression): number {
  return expression.kind === 'number' ? Number(expression.text) : fault('a label is needed here.');
}

function formatCode(context: Context, format: Expression): string {
  if (format.kind === 'star') return 'null';
  if (format.kind !== 'number') return scalarCode(expectType(evaluate(context, format), 'character'));
  const label = labelOf(format);
  return context.emitter.constant(context.scope.formats.get(label) ?? fault(`no FORMAT has the label ${label}.`));
}

function item(context: Context, flow: Flow, verb: string, expression: Expression): string {
  if (expression.kind === 'loop') {
    return flow.count(expression.counter, () =>
      expression.items.map((inner) => item(context, flow, verb, inner)).join(' '),
    );
  }
  if (verb === 'WRITE') {
    const value = evaluate(context, expression);
    const [type, code] = [basic(value.type), materialise(context, value)];
    return value.rank > 0 ? `rt.putArray(io, '${type}', ${code});` : `io.put('${type}', ${code});`;
  }
  const target = designate(context, expression);
  const { rank, read, name, setup } = target;
  const type = basic(target.type);
  if (rank > 0 && target.readOnly) fault(`${name} cannot be changed here.`);
  const step =
    rank > 0 ? `rt.getArray(io, '${type}', ${read}.whole('${name}'))` : put(target, `io.get('${type}', ${read})`);
  return `${sequence([...setup, step])};`;
}

function action(context: Context, flow: Flow, { verb, controls, items }: Transfer): string {
  const [fields, before, after]: string[][] = [[], [], []];
  for (const [keyword, value] of controls) {
    if (OUTCOMES.includes(keyword)) continue;
    if (keyword !== 'UNIT' && !SPECIFIERS[verb]?.includes(keyword)) unsupported(`${keyword}= in ${verb}`);
    if (keyword === 'FMT') fields.push(`FMT: ${formatCode(context, value)}`);
    else if (value.kind === 'star') fields.push(`${keyword}: ${verb === 'READ' ? STANDARD_INPUT : STANDARD_OUTPUT}`);
    else if (keyword === 'EXIST' || keyword === 'OPENED') {
      after.push(store(context, designate(context, value), scalar('logical', `io.${keyword}`)));
    } else if (keyword === 'NEWUNIT') {
      before.push(store(context, designate(context, value), scalar('integer', 'rt.files.freeNumber()')));
      fields.push(`UNIT: ${evaluate(context, value).code}`);
    } else if (keyword === 'UNIT' && evaluate(context, value).type === 'character') {
      if (verb === 'WRITE' && !isVariable(context, value)) fault('a variable is needed to write to.');
      const strings = pass(context, value, true);
      fields.push(`UNIT: ${strings.code}`);
      after.push(...strings.after);
    } else fields.push(`${keyword}: ${scalarCode(evaluate(context, value))}`);
  }
  const listed = verb === 'READ' || verb === 'WRITE';
  const steps = listed ? [...items.map((expression) => item(context, flow, verb, expression)), 'io.finish();'] : [];
  return [
    ...before,
    `const io = rt.files.${verb.toLowerCase()}({ ${fields.join(', ')} })`,
    steps.join(' '),
    ...after,
  ].join('; ');
}

export function transfer(context: Context, flow: Flow, statement: Transfer): string {
  const [variable, end, error] = OUTCOMES.map((keyword) => statement.controls.get(keyword));
  const steps = action(context, flow, statement);
  if (!variable && !end && !error) return `{ ${steps}; }`;
  return [
    `{ let status = 0; try { ${steps}; }`,
    `catch (error) { status = rt.statusOf(error, ${Boolean(variable ?? end)}, ${Boolean(variable ?? error)}); }`,
    variable ? `${store(context, designate(context, variable), scalar('integer', 'status'))};` : '',
    end ? `if (status < 0) ${flow.jump(labelOf(end))}` : '',
    error ? `if (status > 0) ${flow.jump(labelOf(error))}` : '',
    '}',
  ].join(' ');
}
