// Runs a model in this thread, so that a test may change its Case and look into its subdomain.
import { encodeSelafinFrame, encodeSelafinHeader } from '#dist/src/formats/selafin-write.js';
import { loadCase } from '#dist/src/model/load-case.js';
import { Profiler } from '#dist/src/parallel/profiler.js';
import { Subdomain } from '#dist/src/parallel/subdomain.js';
import { createMailboxes, ThreadCommunicator } from '#dist/src/parallel/threads.js';
import { finiteElements } from '#dist/src/solver/elements/method.js';
import { finiteVolumes } from '#dist/src/solver/volumes/method.js';
import { readSteering } from '#dist/src/steering/steering.js';
import { TileBuilder } from '#dist/src/tiles/tile-tables.js';
import { tileMesh } from '#dist/src/tiles/tiling.js';
import { startEngine } from '#dist/src/wasm/kernels.js';
import { sample } from '../support/measures.js';
import { ELEMENTS, implicitation, write } from '../support/run.js';
import { volumes } from '../volumes/schemes.js';

export const GRAVITY = 9.81;
export const IMPLICIT = { ...ELEMENTS, ...implicitation(1), ADVECTION: false };
export const VOLUMES = volumes('HLLC', undefined, { 'VARIABLE TIME-STEP': false });
export const METHODS = [
  ['elements', IMPLICIT],
  ['volumes', VOLUMES],
];

export const load = (model) => loadCase(readSteering(write(model)));

/** The flow after all the steps of a Case, in the mesh's numbering. */
export function advance(model) {
  const builder = new TileBuilder(model.mesh, tileMesh(model.mesh));
  const profiler = new Profiler(false);
  const communicator = new ThreadCommunicator(0, createMailboxes(1), profiler);
  const host = { ...startEngine(), communicator, profiler, builder };
  const subdomain = new Subdomain(host, new Int32Array(builder.tiling.tileCount));
  const method = { elements: finiteElements, volumes: finiteVolumes }[model.method](model, () => {});
  const stepper = method.buildStepper(subdomain);
  stepper.start();
  for (let step = 1, { time } = model.initial; step <= model.stepCount && time < model.endTime; step++)
    ({ time } = stepper.step(step, time));
  const read = ({ values, width }, k = 0) => model.mesh.x.map((_, node) => values[width * subdomain.slotOf(node) + k]);
  const { depth, velocity } = stepper.flow();
  return { depth: read(depth), u: read(velocity), v: read(velocity, 1), subdomain, read };
}

/** A Selafin file with these variables. Each frame is a function of (x, y) for each of them. */
export function selafinFile(mesh, names, ...frames) {
  const variables = names.map((name) => ({ name, unit: '' }));
  const fields = (frame) => frame.map((valueAt) => sample(mesh, valueAt));
  return Buffer.concat([
    encodeSelafinHeader({ ...mesh, title: '', variables, doublePrecision: true, origin: [0, 0] }),
    ...frames.map((frame, time) => encodeSelafinFrame(time, fields(frame), true)),
  ]);
}

/** The keywords and files of friction zones. */
export function zoned(mesh, table, codeAt) {
  const codes = Array.from(sample(mesh, codeAt), (code, node) => `${node + 1} ${code}\n`);
  return {
    keywords: { 'FRICTION DATA': true, 'FRICTION DATA FILE': 'laws.tbl', 'ZONES FILE': 'zones.txt' },
    files: { 'laws.tbl': table, 'zones.txt': codes.join('') },
  };
}
