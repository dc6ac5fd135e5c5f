// Reads a MED file into the same shape as a Selafin file.
import { InputError } from '../../errors.js';
import { checkLimit } from '../../limits.js';
import { sharedFloats, sharedInts } from '../../shared-arrays.js';
import type { Selafin } from '../selafin-read.js';
import type { SelafinVariable } from '../selafin-write.js';
import {
  findArray,
  findGroup,
  type Group,
  numberAttribute,
  REMEDY,
  type Stored,
  subgroups,
  textAttribute,
  trimName,
  withHdf5,
} from './hdf5.js';
import { NO_PROFILE, NO_STEP, SHORT_NAME } from './layout.js';

/** Line elements that belong to the same groups. */
export interface SegmentFamily {
  readonly groups: readonly string[];
  /** Two nodes a segment, counted from 0. */
  readonly ends: readonly number[];
}

/** One component of a field on the nodes. */
interface Component extends SelafinVariable {
  readonly field: string;
  readonly index: number;
  readonly count: number;
  /** In order of time. */
  readonly steps: readonly Step[];
}

interface Step {
  readonly key: string;
  readonly number: number;
  readonly iteration: number;
  readonly time: number;
}

/** Points and lines may lie beside the triangles. */
const KNOWN_CELLS = ['PO1', 'SE2', 'TR3'];

export function openMed(file: string): Selafin {
  return withHdf5(file, (root) => {
    const { name, header, state, warnings } = findMesh(root, file);
    const { x, y } = readNodes(header, state, file);
    const corners = readTriangles(state, file);
    const components = readComponents(root, name, file);
    const frames = components.reduce<readonly Step[]>(
      (most, { steps }) => (steps.length > most.length ? steps : most),
      [],
    );
    const [day, hour] = [parameter(root, 'DATE'), parameter(root, 'TIME')];

    function read(
      frame: number,
      variableIndex: number,
      target: Float64Array = new Float64Array(x.length),
    ): Float64Array {
      if (!(frame in frames && variableIndex in components)) {
        throw new RangeError(`${file} has no variable ${variableIndex} in frame ${frame}, counting from 0.`);
      }
      return readValues(file, components[variableIndex], frames[frame], target);
    }
    return {
      file,
      title: trimName(textAttribute(header, 'DES')),
      variables: components.map(({ name, unit }) => ({ name, unit })),
      doublePrecision: true,
      x,
      y,
      corners,
      origin: [parameter(root, 'X_ORIG'), parameter(root, 'Y_ORIG')],
      date: day > 0 ? [...unpack(day), ...unpack(hour)] : undefined,
      times: frames.map(({ time }) => time),
      warnings,
      read,
    };
  });
}

/** The line elements of the mesh that belong to some group. */
export function readSegmentFamilies(file: string): SegmentFamily[] {
  return withHdf5(file, (root) => {
    const { name, state } = findMesh(root, file);
    const families = new Map<number, { groups: string[]; ends: number[] }>();
    for (const [, family] of subgroups(findGroup(root, 'FAS', name, 'ELEME'))) {
      const names = findArray(findGroup(family, 'GRO'), 'NOM');
      checkLimit({ file }, 'variables', names?.length ?? 0);
      families.set(numberAttribute(family, 'NUM'), { groups: names?.names() ?? [], ends: [] });
    }
    const segments = findGroup(state, 'MAI', 'SE2');
    const [nodes, numbers] = [findArray(segments, 'NOD'), findArray(segments, 'FAM')];
    if (!nodes || !numbers) return [];
    checkLimit({ file }, 'nodes', numbers.length);
    const ends = connectivity(expectLength(nodes, 2 * numbers.length, file, 'the segments'), 2);
    numbers.copy(new Int32Array(numbers.length)).forEach((number, segment) => {
      families.get(number)?.ends.push(ends[2 * segment], ends[2 * segment + 1]);
    });
    return [...families.values()].filter((family) => family.ends.length > 0);
  });
}

/** `state` is the mesh at its first step, which is nearly always the only one. */
function findMesh(root: Group, file: string): { name: string; header: Group; state: Group; warnings: string[] } {
  const version = numberAttribute(findGroup(root, 'INFOS_GENERALES'), 'MAJ');
  if (Number.isNaN(version)) throw new InputError({ file }, 'this HDF5 file is not a MED file.');
  if (version < 3) {
    throw new InputError({ file }, `version ${version} of MED is not supported.`, 'Convert the file with medimport.');
  }
  const meshes = subgroups(findGroup(root, 'ENS_MAA'));
  const state = subgroups(meshes.at(0)?.[1]).at(0)?.[1];
  if (!state) throw new InputError({ file }, 'the MED file holds no mesh.');
  const [[name, header]] = meshes;
  const warnings =
    meshes.length > 1 ? [`${file} holds ${meshes.length} meshes. Only the first, ${name}, is read.`] : [];
  return { name, header, state, warnings };
}

/** MED stores every x, then every y, and then any z. */
function readNodes(header: Group, state: Group, file: string): Pick<Selafin, 'x' | 'y'> {
  const coordinates = findArray(findGroup(state, 'NOE'), 'COO');
  const axes = numberAttribute(header, 'ESP');
  if (!coordinates || ![2, 3].includes(axes) || coordinates.length % axes !== 0) {
    throw new InputError({ file }, 'the mesh has no nodes with x and y.', 'Give a two-dimensional mesh of triangles.');
  }
  const count = coordinates.length / axes;
  checkLimit({ file }, 'nodes', count);
  return { x: coordinates.copy(sharedFloats(count)), y: coordinates.copy(sharedFloats(count), count) };
}

function readTriangles(state: Group, file: string): Int32Array {
  const cells = findGroup(state, 'MAI');
  const other = cells?.keys().find((kind) => !KNOWN_CELLS.includes(kind));
  const nodes = findArray(findGroup(cells, 'TR3'), 'NOD');
  if (other || !nodes || nodes.length % 3 !== 0) {
    const cause = other ? `the mesh has elements of type ${other}.` : 'the mesh has no triangles.';
    throw new InputError({ file }, cause, 'Give a two-dimensional mesh of triangles with three nodes.');
  }
  checkLimit({ file }, 'triangles', nodes.length / 3);
  return connectivity(nodes, 3);
}

/** MED stores the first node of every element, then the second, and so on, counted from 1. */
function connectivity(stored: Stored, nodesEach: number): Int32Array {
  const nodes = sharedInts(stored.length);
  const column = new Int32Array(stored.length / nodesEach);
  for (let k = 0; k < nodesEach; k++) {
    stored.copy(column, k * column.length);
    for (let element = 0; element < column.length; element++) nodes[nodesEach * element + k] = column[element] - 1;
  }
  return nodes;
}

/** A field of one component goes by its own name, and a vector by those of its components. */
function readComponents(root: Group, mesh: string, file: string): Component[] {
  return subgroups(findGroup(root, 'CHA')).flatMap(([field, group]) => {
    const held = subgroups(group);
    if (trimName(textAttribute(group, 'MAI')) !== mesh.trim() || !findGroup(held.at(0)?.[1], 'NOE')) return [];
    const steps = held.map(stepOf).sort((a, b) => a.number - b.number || a.iteration - b.iteration);
    const count = numberAttribute(group, 'NCO');
    checkLimit({ file }, 'variables', count);
    const [names, units] = [textAttribute(group, 'NOM'), textAttribute(group, 'UNI')];
    const part = (text: string, index: number): string => text.slice(SHORT_NAME * index, SHORT_NAME * (index + 1));
    // Release 7.0 pads with underscores.
    const clean = (text: string): string => trimName(text).replace(/(?<!_)_+$/, '');
    return Array.from({ length: count }, (_, index) => {
      const name = clean(count === 1 ? field : part(names, index));
      return { name, unit: clean(part(units, index)), field, index, count, steps };
    });
  });
}

function stepOf([key, group]: [string, Group]): Step {
  const [number, iteration, time] = ['NDT', 'NOR', 'PDT'].map((name) => numberAttribute(group, name));
  return { key, number, iteration, time: number === NO_STEP ? 0 : time };
}

function readValues(file: string, component: Component, frame: Step, target: Float64Array): Float64Array {
  const { name, field, index, count, steps } = component;
  const timeless = steps.length === 1 && (steps[0].number === NO_STEP || frame.number === NO_STEP);
  const step = timeless ? steps[0] : steps.find(({ key }) => key === frame.key);
  if (!step) {
    const remedy = 'If a run was killed as it wrote that frame, give an earlier RECORD NUMBER FOR RESTART.';
    throw new InputError({ file }, `${name} has no values at t = ${frame.time} s.`, remedy);
  }
  return withHdf5(file, (root) => {
    const values = findArray(findGroup(root, 'CHA', field, step.key, 'NOE', NO_PROFILE), 'CO');
    if (!values) throw new InputError({ file }, `${name} is not given at every node.`, 'Export it without a profile.');
    return expectLength(values, count * target.length, file, name).copy(target, index * target.length);
  });
}

function expectLength(stored: Stored, length: number, file: string, content: string): Stored {
  if (stored.length === length) return stored;
  throw new InputError({ file }, `there should be ${length} values for ${content}, not ${stored.length}.`, REMEDY);
}

/** TELEMAC keeps the origin and the date among the file's parameters. Zero if there is none. */
function parameter(root: Group, name: string): number {
  return numberAttribute(subgroups(findGroup(root, 'NUM_DATA', name)).at(0)?.[1], 'VAL') || 0;
}

/** From 20210228 or 235800. */
function unpack(digits: number): number[] {
  return [Math.floor(digits / 10_000), Math.floor(digits / 100) % 100, digits % 100];
}
