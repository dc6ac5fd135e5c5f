import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeSelafinFrame, encodeSelafinHeader } from '../../src/formats/selafin-write.js';
import { Code } from '../../src/mesh/boundary.js';
import type { GridMesh } from './grid-mesh.js';

type Field<T> = (x: number, y: number) => T;
type Scalar = number | string | boolean;

/** Keywords and their values. An undefined value leaves the keyword out, even one that would be written by default. */
export type Steering = Readonly<Record<string, Scalar | readonly Scalar[] | undefined>>;

/** The codes of a boundary point for depth, u and v, and optionally the values of the three. */
export type Codes = readonly [h: number, u: number, v: number, depthValue?: number, uValue?: number, vValue?: number];

export const WALL: Codes = [Code.wall, Code.wall, Code.wall];
export const PRESCRIBED_LEVEL: Codes = [Code.prescribed, Code.free, Code.free];
export const PRESCRIBED_DISCHARGE: Codes = [Code.free, Code.prescribed, Code.prescribed];

export interface Model {
  readonly mesh: GridMesh;
  readonly bottom: Field<number>;
  /** Walls by default. */
  readonly codes?: Field<Codes>;
  /** Written to ini.slf in double precision, from which the computation is then continued. */
  readonly initial?: Field<{ readonly depth: number; readonly u?: number; readonly v?: number }>;
  /** Added to the keywords that name geo.slf, geo.cli, ini.slf and result.slf. */
  readonly steering?: Steering;
  /** Further files by name, such as one from liquidBoundariesText. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** Of the tracers at each boundary point. By default they are free wherever the water is. */
  readonly tracerCode?: Field<number>;
  /** Of geo.slf. It is double by default, so that the solver sees the very numbers that the functions saw. */
  readonly singlePrecision?: boolean;
}

/** Writes a model's folder, and returns the path of its steering file. */
export function writeModel(folder: string, model: Model, steeringName = 'case.cas'): string {
  writeFiles(folder, { ...dataFiles(model), [steeringName]: steeringText(keywordsOf(model)) });
  return join(folder, steeringName);
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
}

/** Every file of a model but the steering file. */
export function dataFiles(model: Model): Record<string, string | Uint8Array> {
  const { mesh, bottom, codes = () => WALL, tracerCode, initial, files, singlePrecision } = model;
  return {
    'geo.slf': selafin(mesh, !singlePrecision, [{ name: 'BOTTOM', unit: 'M', value: bottom }]),
    'geo.cli': boundaryText(mesh, codes, tracerCode),
    ...(initial && {
      'ini.slf': selafin(mesh, true, [
        { name: 'VELOCITY U', unit: 'M/S', value: (x, y) => initial(x, y).u ?? 0 },
        { name: 'VELOCITY V', unit: 'M/S', value: (x, y) => initial(x, y).v ?? 0 },
        { name: 'WATER DEPTH', unit: 'M', value: (x, y) => initial(x, y).depth },
      ]),
    }),
    ...files,
  };
}

/** A liquid boundaries file. Each column, such as SL(1) or Q(2), is a function of the time in seconds. */
export function liquidBoundariesText(times: number[], columns: Record<string, (time: number) => number>): string {
  const names = Object.keys(columns);
  const units = names.map((name) => (name.startsWith('SL') ? 'm' : name.startsWith('Q') ? 'm3/s' : '-'));
  const rows = times.map((time) => [time, ...names.map((name) => columns[name](time))].map(numberText));
  return [['T', ...names], ['s', ...units], ...rows].map((row) => `${row.join(' ')}\n`).join('');
}

export function steeringText(steering: Steering): string {
  const lines = Object.entries(steering).flatMap(([keyword, value]) => {
    if (value === undefined) return [];
    const values = [value].flat().map(scalarText);
    const line = `${keyword} = ${values.join(';')}\n`;
    // TELEMAC reads 72 columns.
    return line.length <= 72 ? line : `${keyword} =\n${values.join(';\n')}\n`;
  });
  return lines.join('');
}

function keywordsOf({ initial, singlePrecision, steering }: Model): Steering {
  return {
    'GEOMETRY FILE': 'geo.slf',
    'GEOMETRY FILE FORMAT': singlePrecision ? undefined : 'SERAFIND',
    'BOUNDARY CONDITIONS FILE': 'geo.cli',
    'RESULTS FILE': 'result.slf',
    ...(initial && {
      'COMPUTATION CONTINUED': true,
      'PREVIOUS COMPUTATION FILE': 'ini.slf',
      'PREVIOUS COMPUTATION FILE FORMAT': 'SERAFIND',
    }),
    ...steering,
  };
}

function scalarText(value: Scalar): string {
  if (typeof value === 'number') return numberText(value);
  if (typeof value === 'boolean') return value ? 'YES' : 'NO';
  return `'${value.replaceAll("'", "''")}'`;
}

/** In Fortran's style: 1.E-7 for 1e-7. */
function numberText(value: number): string {
  return String(value)
    .replace(/^(-?\d)e/, '$1.e')
    .toUpperCase();
}

function boundaryText({ x, y, boundaryNodes }: GridMesh, codes: Field<Codes>, ofTracers?: Field<number>): string {
  const lines = Array.from(boundaryNodes, (node, point) => {
    const [h, u, v, depthValue = 0, uValue = 0, vValue = 0] = codes(x[node], y[node]);
    const tracerCode = h === Code.wall ? Code.wall : (ofTracers?.(x[node], y[node]) ?? Code.free);
    const columns = [h, u, v, depthValue, uValue, vValue, 0, tracerCode, 0, 0, 0, node + 1, point + 1];
    return `${columns.map(numberText).join(' ')}\n`;
  });
  return lines.join('');
}

function selafin(
  mesh: GridMesh,
  doublePrecision: boolean,
  variables: { name: string; unit: string; value: Field<number> }[],
): Uint8Array {
  const fields = variables.map(({ value }) => mesh.x.map((x, node) => value(x, mesh.y[node])));
  return Buffer.concat([
    encodeSelafinHeader({ ...mesh, title: 'Generated model', variables, doublePrecision, origin: [0, 0] }),
    encodeSelafinFrame(0, fields, doublePrecision),
  ]);
}
