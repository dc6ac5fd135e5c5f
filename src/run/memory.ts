// The memory that a model will take, known before it runs. docs/large-models.md compares it with measurements.
import { UserError } from '../errors.js';
import type { Case } from '../model/case.js';
import { TurbulenceModel } from '../steering/keywords/turbulence.js';
import { isExtrapolated, VolumeScheme } from '../steering/keywords/volumes.js';
import { advectionsInUse } from '../steering/schemes-in-use.js';
import { MOST_HEAP_BYTES } from '../wasm/heap.js';

export interface MemoryEstimate {
  /** Of the whole run on threads. */
  readonly bytes: number;
  /** Of the mesh, the input fields and the frames. */
  readonly outsideKernels: number;
  /** Of the largest subdomain, which WebAssembly limits to 4 GiB. */
  readonly subdomainBytes: number;
  /** The fewest workers that keep every subdomain within that limit. */
  readonly fewestWorkers: number;
}

/** Node with the program, and each further thread. */
const [PROCESS_BYTES, WORKER_BYTES] = [90e6, 25e6];
/** For each node: the mesh, its tiling and the input fields; and what each variable of the results needs. */
const [MODEL_BYTES, VARIABLE_BYTES] = [200, 16];
/** The largest subdomain, over the mean. */
const UNEVENNESS = 1.03;

/** It errs on the high side, by up to a half for the plainest models. */
export function estimateMemory(model: Case, workers: number): MemoryEstimate {
  const { nodeCount } = model.mesh;
  const inKernels = nodeCount * subdomainBytesPerNode(model);
  const outsideKernels = nodeCount * (MODEL_BYTES + VARIABLE_BYTES * model.outputVariables.length);
  return {
    bytes: PROCESS_BYTES + workers * WORKER_BYTES + outsideKernels + inKernels,
    outsideKernels,
    subdomainBytes: workers === 1 ? inKernels : (UNEVENNESS * inKernels) / workers,
    fewestWorkers: inKernels <= MOST_HEAP_BYTES ? 1 : Math.ceil((UNEVENNESS * inKernels) / MOST_HEAP_BYTES),
  };
}

/** Throws if a subdomain would pass WebAssembly's limit. */
export function checkSubdomainSize(model: Case, workers: number, areRanks = false): void {
  const { subdomainBytes, fewestWorkers } = estimateMemory(model, workers);
  if (workers >= fewestWorkers) return;
  const remedy = areRanks ? `Start ${fewestWorkers} ranks or more` : `Run with --ncsize=${fewestWorkers} or more`;
  throw new UserError(
    `With ${workers} worker(s), a subdomain of this model of ${model.mesh.nodeCount.toLocaleString('en')} nodes would ` +
      `take about ${(subdomainBytes / 2 ** 30).toFixed(1)} GiB, and WebAssembly allows 4.\n${remedy}. The results are the same.`,
  );
}

/** In the kernels' memory, halos included. Each figure is what a feature was measured to add, rounded up. */
export function subdomainBytesPerNode(model: Case): number {
  return model.method === 'volumes' ? bytesOfVolumes(model) : bytesOfElements(model);
}

function bytesOfVolumes({ settings, tracers = [] }: Case): number {
  const isSecondOrder = isExtrapolated(settings);
  const flow = isSecondOrder ? 980 : settings['FINITE VOLUME SCHEME'] === VolumeScheme.waf ? 560 : 450;
  return flow + (tracers.length > 0 ? 200 + tracers.length * (isSecondOrder ? 160 : 60) : 0);
}

function bytesOfElements({ settings, tracers = [] }: Case): number {
  const [GMRES, DIRECT, QUASI_BUBBLE, QUADRATIC, LIPS] = [7, 8, 12, 13, 4];
  const { SOLVER, PRECONDITIONING, 'TURBULENCE MODEL': turbulence } = settings;
  const [element] = settings['DISCRETIZATIONS IN SPACE'];
  const isPrimitive = settings['TREATMENT OF THE LINEAR SYSTEM'] === 1;
  const unknowns = !isPrimitive ? 1 : element === QUADRATIC ? 9 : element === QUASI_BUBBLE ? 7 : 3;
  const advections = advectionsInUse(settings);
  const distributive = advections.filter(({ scheme }) => scheme > 2);
  const parts: [isUsed: boolean, bytes: number][] = [
    [true, 800],
    [isPrimitive, 450],
    [SOLVER === GMRES, 9 * unknowns * settings['SOLVER OPTION']],
    [SOLVER === DIRECT, 600 * unknowns],
    [PRECONDITIONING > 0 && (PRECONDITIONING % 7 === 0 || PRECONDITIONING % 11 === 0), 100 * unknowns],
    [settings['TIDAL FLATS'] && settings['OPTION FOR THE TREATMENT OF TIDAL FLATS'] > 1, 150],
    [element === QUASI_BUBBLE, isPrimitive ? 900 : 650],
    [element === QUADRATIC, 1900],
    [settings.EQUATIONS === 'BOUSSINESQ', 1000],
    [distributive.length > 0, 100],
    [distributive.some(({ scheme, option }) => option === LIPS || scheme === 15), 350],
    [advections.some(({ scheme, option }) => scheme === 1 && option === 2), 250],
    [turbulence !== TurbulenceModel.constant, 50],
    [turbulence === TurbulenceModel.kEpsilon || turbulence === TurbulenceModel.spalartAllmaras, 450],
    [tracers.length > 0, 250 + 200 * tracers.length],
  ];
  return parts.reduce((sum, [isUsed, bytes]) => sum + (isUsed ? bytes : 0), 0);
}
