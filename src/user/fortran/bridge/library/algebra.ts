// Operations on whole fields, and their storage.
import { fault } from '../../fault.js';
import { cell, FortranArray } from '../../runtime/arrays.js';
import { fit } from '../../runtime/operations.js';
import { Element } from '../objects.js';
import type { Workspace } from '../workspace.js';
import {
  type Field,
  idle,
  type Library,
  type LibraryRoutine,
  type Numeric,
  span,
  type Text,
  valuesOf,
} from './define.js';

type Formula = (x: number, y: number, z: number, c: number) => number;

// prettier-ignore
const FORMULAE: Readonly<Record<string, Formula>> = {
  '0': () => 0, C: (x, y, z, c) => c, Y: (x, y) => y, '+Y': (x, y) => y, '-Y': (x, y) => -y, '1/Y': (x, y) => 1 / y,
  'Y+Z': (x, y, z) => y + z, 'Y-Z': (x, y, z) => y - z, YZ: (x, y, z) => y * z, '-YZ': (x, y, z) => -y * z,
  XY: (x, y) => x * y, 'X+YZ': (x, y, z) => x + y * z, 'X-YZ': (x, y, z) => x - y * z, CXY: (x, y, z, c) => c * x * y,
  CYZ: (x, y, z, c) => c * y * z, CXYZ: (x, y, z, c) => c * x * y * z, 'X+CYZ': (x, y, z, c) => x + c * y * z,
  'Y/Z': (x, y, z) => y / z, 'CY/Z': (x, y, z, c) => (c * y) / z, 'CXY/Z': (x, y, z, c) => (c * x * y) / z,
  'X+CY/Z': (x, y, z, c) => x + (c * y) / z, 'X+Y': (x, y) => x + y, 'X-Y': (x, y) => x - y, CX: (x, y, z, c) => c * x,
  CY: (x, y, z, c) => c * y, 'Y+CZ': (x, y, z, c) => y + c * z, 'X+CY': (x, y, z, c) => x + c * y,
  'Y+C': (x, y, z, c) => y + c, 'X+C': (x, y, z, c) => x + c, 'C(Y-Z)': (x, y, z, c) => c * (y - z),
  'SQR(Y)': (x, y) => Math.sqrt(y), 'ABS(Y)': (x, y) => Math.abs(y), 'N(Y,Z)': (x, y, z) => Math.sqrt(y * y + z * z),
  'Y**C': (x, y, z, c) => y ** c, 'COS(Y)': (x, y) => Math.cos(y), 'SIN(Y)': (x, y) => Math.sin(y),
  'TAN(Y)': (x, y) => Math.tan(y), 'ATN(Y)': (x, y) => Math.atan(y), 'A(Y,Z)': (x, y, z) => Math.atan2(y, z),
  '+(Y,C)': (x, y, z, c) => Math.max(y, c), '-(Y,C)': (x, y, z, c) => Math.min(y, c),
  '+(Y,Z)': (x, y, z) => Math.max(y, z), '-(Y,Z)': (x, y, z) => Math.min(y, z),
};

type Operand = () => Float64Array | undefined;

/** Operands that the formula does not name are not even fetched: users pass anything for them. */
function operate(
  operation: string,
  x: Float64Array,
  y: Operand,
  z: Operand,
  c: Numeric | undefined,
  formulaFor = (formula: Formula): Formula => formula,
): void {
  const text = operation.trim().replace(/^X=/, '');
  if (!Object.hasOwn(FORMULAE, text)) fault(`the operation ${JSON.stringify(operation)} is not known.`);
  const named = (letter: string): boolean => text.replace('COS', '').includes(letter);
  const missing = (letter: string): never => fault(`the operation ${operation.trim()} needs ${letter}.`);
  const [ys, zs] = [named('Y') ? (y() ?? missing('Y')) : x, named('Z') ? (z() ?? missing('Z')) : x];
  const constant = named('C') ? (c ?? missing('C')).value : 0;
  const [formula, count] = [formulaFor(FORMULAE[text]), Math.min(x.length, ys.length, zs.length)];
  for (let k = 0; k < count; k++) x[k] = formula(x[k], ys[k], zs[k], constant);
}

const REPLACE_INFINITIES = 2;

function operateOnFields(
  _: Workspace,
  operation: Text,
  x: Field,
  y?: Field,
  z?: Field,
  c?: Numeric,
  option?: Numeric,
  infinity?: Numeric,
  zero?: Numeric,
): void {
  const divides = operation.value.includes('/') && option && option.value !== 1;
  if (divides && option.value !== REPLACE_INFINITIES) fault(`IOPT = ${option.value} is not supported.`);
  const guarded = (formula: Formula): Formula => {
    if (!divides || !infinity || !zero) return formula;
    const byY = operation.value.includes('/Y');
    return (a, b, d, constant) => (Math.abs(byY ? b : d) > zero.value ? formula(a, b, d, constant) : infinity.value);
  };
  x.value.fields.forEach((field, k) => {
    const operand = (of?: Field) => () => of && valuesOf(cell(of.value.fields[k] ?? of.value));
    operate(operation.value, valuesOf(cell(field)), operand(y), operand(z), c, guarded);
  });
}

function operateOnArrays(
  _: Workspace,
  operation: Text,
  x: Numeric,
  y?: Numeric,
  z?: Numeric,
  c?: Numeric,
  size?: Numeric,
): void {
  const count = size?.value ?? fault('OV needs the number of values.');
  operate(
    operation.value,
    span(x, count),
    () => y && span(y, count),
    () => z && span(z, count),
    c,
  );
}

function pointCount(workspace: Workspace, element: number): number {
  if (element === Element.nodes) return workspace.nodeCount;
  if (element === Element.triangles) return workspace.triangleCount;
  return element === Element.boundaryPoints
    ? workspace.boundary.pointCount
    : fault(`the discretisation ${element} is not supported.`);
}

function allocate(
  workspace: Workspace,
  nature: Numeric,
  { value: field }: Field,
  name: Text,
  element: Numeric,
  columns: Numeric,
  status: Numeric,
): void {
  const size = (status.value === 0 ? element.value : pointCount(workspace, element.value)) * columns.value;
  if (nature.value !== 2) field.R.associate(new FortranArray(new Float64Array(size)));
  if (nature.value !== 1) field.I.associate(new FortranArray(new Int32Array(size)));
  [field.NAME, field.ELM] = [fit(name.value, 6), element.value];
}

const release: LibraryRoutine = {
  signature: 'OBJ',
  run(_, { value: field }: Field) {
    for (const array of [field.R, field.I]) array.associate(FortranArray.unallocated(1));
  },
};

const extreme = (sign: number): LibraryRoutine => ({
  signature: 'VALUE INDEX X NPOIN',
  run(_, value: Numeric, index: Numeric, x: Numeric, count: Numeric) {
    const values = span(x, count.value);
    const best = values.reduce((found, candidate, k) => (sign * candidate > sign * values[found] ? k : found), 0);
    [value.value, index.value] = [values[best], best + 1];
  },
});

function dot(a: Float64Array, b: Float64Array): number {
  return a.reduce((sum, value, k) => sum + value * b[k], 0);
}

const ofTwoFields: LibraryRoutine = {
  signature: 'X Y | MESH',
  result: 'double',
  run: (_, x: Field, y: Field) => dot(valuesOf(x), valuesOf(y)),
};

export const ALGEBRA: Library = {
  OS: { signature: 'OP X | Y Z C IOPT INFINI ZERO', run: operateOnFields },
  OV: { signature: ['OP X Y Z C NPOIN', 'OP X | Y Z C DIM1'], run: operateOnArrays },
  MAXI: extreme(1),
  MINI: extreme(-1),
  DOTS: ofTwoFields,
  P_DOTS: ofTwoFields,
  BIEF_SUM: {
    signature: 'X',
    result: 'double',
    run: (_, x: Field) => valuesOf(x).reduce((sum, value) => sum + value, 0),
  },
  BIEF_NBPTS: {
    signature: 'IELM MESH',
    result: 'integer',
    run: (workspace, element: Numeric) => pointCount(workspace, element.value),
  },
  BIEF_ALLVEC: { signature: 'NAT VEC NOM IELM DIM2 STATUT MESH | REFINE', run: allocate },
  BIEF_DEALLVEC: release,
  BIEF_DEALLOBJ: release,
  CPSTVC: idle('X Y'),
  CHGDIS: {
    signature: 'X OLDELT NEWELT MESH',
    run: (_, __: Field, from: Numeric, to: Numeric) =>
      from.value === to.value || fault('user Fortran has linear triangles only.'),
  },
};
