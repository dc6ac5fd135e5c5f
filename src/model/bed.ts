import { InputError, type Place } from '../errors.js';
import type { Selafin } from '../formats/selafin-read.js';
import { parseSoundings } from '../formats/soundings.js';
import { describeNode } from '../mesh/build-mesh.js';
import type { Surface } from '../mesh/sphere.js';
import { sharedFloats } from '../shared-arrays.js';
import { namesUserCode } from '../steering/conditions.js';
import type { Steering } from '../steering/steering.js';
import { readText } from '../steering/text.js';
import { difference, readField } from './fields.js';
import { inputFile } from './files.js';
import { interpolateSoundings } from './forcing/topography.js';
import type { PreviousFrame } from './initial-state.js';
import type { Remarks } from './remarks.js';

/** Above the rounding of a bottom to single precision, even in the mountains. In metres. */
const NOTABLE_BOTTOM_CHANGE = 1e-3;

/** Chézy's, Strickler's and Nikuradse's laws. Zero is a smooth bed to Haaland's, and no friction to Manning's. */
const LAWS_THAT_DIVIDE = [2, 3, 5];

/** As in TELEMAC, soundings replace the bottom of the geometry, and that of a previous computation replaces both. `shape` smooths it. */
export function makeBottom(
  steering: Steering,
  geometry: Selafin,
  mesh: Surface,
  previous: PreviousFrame | undefined,
  shape: (bottom: Float64Array) => Float64Array,
  remarks: Remarks,
): Float64Array {
  const smoothings = steering.settings['BOTTOM SMOOTHINGS'];
  const sounded = steering.settings['BOTTOM TOPOGRAPHY FILE'] !== '';
  // A mesh editor leaves NaN where it was given no bottom, which user code may yet supply.
  const hasCode = namesUserCode(steering.settings);
  const surveyed = sounded ? soundBottom(steering, mesh, remarks) : readField(geometry, 0, 'bottom', hasCode);
  const continued = previous && readField(previous.selafin, previous.frame, 'bottom');
  if (!continued) return shape(surveyed ?? inferBottom(geometry, remarks));

  const { file } = previous.selafin;
  const shaped = shape(surveyed ?? sharedFloats(mesh.nodeCount));
  const node = surveyed ? firstChange(shaped, continued) : -1;
  remarks.notes.push(`The bottom is read from ${file}${smoothings > 0 ? ', and is not smoothed again' : ''}.`);
  if (node >= 0) {
    const source = sounded ? 'the BOTTOM TOPOGRAPHY FILE' : geometry.file;
    remarks.warnings.push(
      `The bottom of ${file} replaces that of ${source}, and differs from it, first at ${describeNode(geometry, node)}.`,
    );
  }
  return continued;
}

function soundBottom(steering: Steering, mesh: Surface, { notes, warnings }: Remarks): Float64Array {
  const file = inputFile(steering, 'BOTTOM TOPOGRAPHY FILE');
  const soundings = parseSoundings(readText(file), file);
  notes.push(`The bottom is interpolated from the ${soundings.z.length} soundings of ${file}.`);
  if (!overlap(mesh.x, soundings.x) || !overlap(mesh.y, soundings.y)) {
    warnings.push(`The soundings of ${file} all lie to one side of the mesh. Check that they have its coordinates.`);
  }
  return interpolateSoundings(mesh, soundings, file);
}

function overlap(a: Float64Array, b: Float64Array): boolean {
  const [lowestA, lowestB] = [a[lowestNode(a)], b[lowestNode(b)]];
  return a.some((value) => value >= lowestB) && b.some((value) => value >= lowestA);
}

function inferBottom(geometry: Selafin, { warnings }: Remarks): Float64Array {
  const surface = readField(geometry, 0, 'surface');
  const depth = surface && readField(geometry, 0, 'depth');
  const outcome = depth ? 'the free surface less the water depth' : 'zero everywhere';
  warnings.push(`${geometry.file} has no variable BOTTOM or FOND: the bottom is taken as ${outcome}.`);
  return depth ? difference(surface, depth) : sharedFloats(geometry.x.length);
}

function firstChange(a: Float64Array, b: Float64Array): number {
  for (let node = 0; node < a.length; node++) if (Math.abs(a[node] - b[node]) > NOTABLE_BOTTOM_CHANGE) return node;
  return -1;
}

/** From the previous computation, else the geometry, else the keyword. With FRICTION DATA, forcing/zones.ts gives it. */
export function loadFriction(
  steering: Steering,
  geometry: Selafin,
  previous: PreviousFrame | undefined,
  remarks: Remarks,
): Float64Array {
  if (steering.settings['FRICTION DATA']) {
    if (previous && readField(previous.selafin, previous.frame, 'friction')) {
      remarks.warnings.push(
        `The friction coefficients of ${previous.selafin.file} are not read. TELEMAC would put them in place of those of the FRICTION DATA FILE.`,
      );
    }
    return sharedFloats(geometry.x.length);
  }
  const law = steering.settings['LAW OF BOTTOM FRICTION'];
  for (const { selafin, frame } of [...(previous ? [previous] : []), { selafin: geometry, frame: 0 }]) {
    const friction = readField(selafin, frame, 'friction');
    if (!friction) continue;
    const node = lowestNode(friction);
    checkCoefficient(law, friction[node], { file: selafin.file }, `the friction at ${describeNode(geometry, node)}`);
    remarks.notes.push(`The friction coefficients are read from ${selafin.file}: FRICTION COEFFICIENT has no effect.`);
    return friction;
  }
  const coefficient = steering.settings['FRICTION COEFFICIENT'];
  checkCoefficient(law, coefficient, steering.placeOf('FRICTION COEFFICIENT'), 'FRICTION COEFFICIENT');
  return sharedFloats(geometry.x.length).fill(coefficient);
}

function lowestNode(values: Float64Array): number {
  let lowest = 0;
  for (let node = 1; node < values.length; node++) if (values[node] < values[lowest]) lowest = node;
  return lowest;
}

export function allowsCoefficient(law: number, coefficient: number): boolean {
  return law === 0 || coefficient > 0 || (coefficient === 0 && !LAWS_THAT_DIVIDE.includes(law));
}

export function checkCoefficient(
  law: number,
  coefficient: number,
  place: Place,
  subject: string,
  lawName = `LAW OF BOTTOM FRICTION = ${law}`,
): void {
  if (allowsCoefficient(law, coefficient)) return;
  throw new InputError(
    place,
    `${subject} is ${coefficient}, which ${lawName} does not allow.`,
    'Give a coefficient above zero. For no friction, choose law 0.',
  );
}
