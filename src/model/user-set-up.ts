// The places at which user code takes part in reading a model.
import { InputError } from '../errors.js';
import type { Selafin } from '../formats/selafin-read.js';
import { describeNode } from '../mesh/build-mesh.js';
import type { Surface } from '../mesh/sphere.js';
import { sharedFloats } from '../shared-arrays.js';
import type { Settings } from '../steering/settings.js';
import type { Steering } from '../steering/steering.js';
import type { FlowState } from './case.js';
import { smooth } from './forcing/topography.js';
import { isCalled } from './hook-needs.js';
import type { Remarks } from './remarks.js';
import type { Known, SetUp, SetUpHookName } from './user-code.js';

export function moveNodes(user: SetUp | undefined, geometry: Selafin): void {
  if (!user) return;
  user.known.mesh = geometry;
  run(user, 'coordinates', { x: geometry.x, y: geometry.y });
}

/** Smooths the bottom that was read, before or after user code has changed it and the friction. */
export function shapeBed(
  user: SetUp | undefined,
  { settings }: Steering,
  mesh: Surface,
  bed: Required<Pick<Known, 'bottom' | 'friction'>>,
  { notes }: Remarks,
): Float64Array {
  const smoothings = settings['BOTTOM SMOOTHINGS'];
  if (!user) return smooth(mesh, bed.bottom, smoothings);
  Object.assign(user.known, bed);
  if (isCalled('friction', settings)) run(user, 'friction', { friction: bed.friction });
  const smoothsAfter = settings['BOTTOM SMOOTHINGS AFTER USER MODIFICATIONS'];
  const bottom = (user.known.bottom = smooth(mesh, bed.bottom, smoothsAfter ? 0 : smoothings));
  run(user, 'bottom', { bottom });
  if (user.smoothsBottom && smoothings > 0) notes.push(`BOTTOM SMOOTHINGS is left to ${user.origin}, as in TELEMAC.`);
  return smooth(mesh, bottom, smoothsAfter && !user.smoothsBottom ? smoothings : 0);
}

/** `usual` is the state that the keywords describe. */
export function setInitialState(user: SetUp | undefined, steering: Steering, usual: FlowState): FlowState {
  const { settings } = steering;
  if (!user?.has('initialState')) {
    if (settings['INITIAL CONDITIONS'] !== 'SPECIAL' || settings['COMPUTATION CONTINUED']) return usual;
    throw new InputError(
      steering.placeOf('INITIAL CONDITIONS'),
      "INITIAL CONDITIONS = 'SPECIAL' needs user code that sets the initial state.",
      'Name it as the FORTRAN FILE, or choose other INITIAL CONDITIONS.',
    );
  }
  const { depth, u, v } = usual;
  const tracers = uniformTracers(settings, depth.length);
  Object.assign(user.known, { ...usual, tracers });
  run(user, 'initialState', { depth, u, v, ...Object.fromEntries(tracers.map((t, k) => [`tracer ${k + 1}`, t])) });
  return { time: user.known.time ?? usual.time, depth, u, v, tracers };
}

/** The number of each node's zone, if user code gives them. */
export function userZones(user: SetUp | undefined, nodeCount: number): Float64Array | undefined {
  if (!user?.has('zones')) return undefined;
  const zone = new Float64Array(nodeCount);
  user.call('zones', { zone });
  const node = zone.findIndex((number) => !Number.isSafeInteger(number));
  if (node < 0) return zone;
  throw new InputError(
    { file: user.origin },
    `user code puts node ${node + 1} in zone ${zone[node]}, which is not a whole number.`,
  );
}

function uniformTracers(settings: Settings, nodeCount: number): Float64Array[] {
  return Array.from({ length: settings['NUMBER OF TRACERS'] }, (_, k) =>
    sharedFloats(nodeCount).fill(settings['INITIAL VALUES OF TRACERS'][k] ?? 0),
  );
}

function run(user: SetUp, hook: SetUpHookName, results: Readonly<Record<string, Float64Array>>): void {
  if (!user.has(hook)) return;
  user.call(hook);
  for (const [name, values] of Object.entries(results)) {
    const node = values.findIndex((value) => !Number.isFinite(value));
    if (node < 0 || !user.known.mesh) continue;
    throw new InputError(
      { file: user.origin },
      `user code set the ${name} to ${values[node]} at ${describeNode(user.known.mesh, node)}.`,
    );
  }
}
