// telemac2d check: all that can be known of a model without computing it (docs/check.md).
import { groupTiles } from '../../../partition/index.js';
import type { Mesh } from '../../mesh/mesh.js';
import type { Case } from '../../model/case.js';
import { ownersFromFile } from '../../run/given-partition.js';
import { checkSubdomainSize, estimateMemory, type MemoryEstimate } from '../../run/memory.js';
import { requestedWorkers, steeringWorkers } from '../../run/worker-count.js';
import { checkBoundaryCodes } from '../../solver/volumes/boundary-codes.js';
import type { Release } from '../../steering/release.js';
import { tileMesh } from '../../tiles/tiling.js';
import { BOUNDARY_KEYWORDS, type BoundaryReport, checkOrderOfLists, describeBoundaries } from './boundaries.js';
import { type CourantNumbers, measureCourant } from './courant.js';
import { Findings } from './findings.js';
import { checkDetermination, imposeBoundaries } from './first-step.js';
import { checkBottom, checkPrecision, measureMesh, type MeshQuality } from './mesh-quality.js';
import { type Reading, rehearse } from './rehearse.js';
import { resultsSize, type ResultsSize } from './results-size.js';
import type { Finding, Sketch } from './sketch.js';

/** As those of a run. */
export interface CheckOptions {
  readonly release?: Release;
  readonly ncsize?: number | 'auto';
  readonly partition?: string;
}

/** What --json prints. A part is missing if an error kept it from being known. */
export interface Report {
  readonly file: string;
  readonly title?: string;
  readonly release?: { readonly number: Release; readonly reason: string };
  readonly method?: Case['method'];
  readonly workers: number;
  readonly mesh?: MeshQuality;
  readonly boundaries?: readonly BoundaryReport[];
  readonly time?: { readonly start: number; readonly end: number };
  readonly courant?: CourantNumbers;
  readonly results?: ResultsSize;
  readonly memory?: MemoryEstimate;
  readonly errors: number;
  readonly warnings: number;
  readonly findings: readonly Finding[];
}

export interface Checked {
  readonly report: Report;
  readonly reading: Reading;
  /** Of a model that has a mesh. It cuts the tiles, which takes a while. */
  subdomains(mesh: Mesh): Sketch['subdomains'];
}

const INITIAL_KEYWORDS =
  /^INITIAL (CONDITIONS|DEPTH|ELEVATION)|CONTINUED|PREVIOUS|GEOMETRY|TOPOGRAPHY|FORTRAN|EQUATIONS/;
const TIME_KEYWORDS = /TIME.STEP|DURATION|DESIRED COURANT/;
/** Those that may change the water at a liquid boundary before the first step. */
const FLOW_HOOKS = ['coordinates', 'bottom', 'initialState', 'beforeOutput', 'afterStep', 'beforeStep'];
const BOUNDARY_HOOKS = ['prescribed', 'boundaries'];

export async function checkModel(file: string, { release, ncsize, partition }: CheckOptions = {}): Promise<Checked> {
  const findings = new Findings();
  const reading = await rehearse(file, { release }, findings);
  const { steering, geometry, mesh, model } = reading;
  const { count: workers, note } =
    ncsize === undefined ? steeringWorkers(steering?.settings['PARALLEL PROCESSORS'] ?? 1) : requestedWorkers(ncsize);
  if (note) findings.note(note);
  const given = mesh && partition ? findings.attempt(() => divide(mesh, workers, partition)) : undefined;

  const quality = mesh && measureMesh(mesh, findings);
  if (steering && geometry && mesh) checkPrecision(geometry, mesh, steering.settings['RESULTS FILE FORMAT'], findings);
  const figures = model && findings.attempt(() => examine(model, reading, findings));
  if (model) findings.attempt(() => checkSubdomainSize(model, workers));
  const report: Report = {
    file,
    title: steering?.settings.TITLE,
    release: steering && { number: steering.settings.release, reason: steering.releaseNote },
    method: model?.method,
    workers,
    mesh: quality,
    ...figures,
    memory: model && estimateMemory(model, workers),
    errors: findings.count('error'),
    warnings: findings.count('warning'),
    findings: findings.list(),
  };
  return { report, reading, subdomains: (mesh) => given ?? divide(mesh, workers) };
}

function examine(model: Case, { mayHook }: Reading, findings: Findings): Partial<Report> {
  if (!mayHook('bottom')) checkBottom(model.mesh, model.bottom, findings);
  if (model.method === 'volumes') checkBoundaryCodes(model, (text) => findings.warn(text));
  const knowsValues = findings.trusts(BOUNDARY_KEYWORDS) && !mayHook(...BOUNDARY_HOOKS);
  if (knowsValues) checkOrderOfLists(model, findings);

  const knowsStart = findings.trusts(INITIAL_KEYWORDS) && !mayHook(...FLOW_HOOKS);
  const canImpose = knowsStart && knowsValues && model.stepCount > 0;
  const state = canImpose ? imposeBoundaries(model, findings) : model.initial;
  if (canImpose) checkDetermination(model, state, findings);
  else if (model.liquidBoundaries.length > 0)
    findings.note('The liquid boundaries are not tried on the initial state: an inflow may yet be dry.');

  const boundaries = describeBoundaries(model, findings);
  if (!findings.trusts(TIME_KEYWORDS)) return { boundaries };
  const knowsDepths = findings.trusts(INITIAL_KEYWORDS) && !mayHook('coordinates', 'bottom', 'initialState');
  const courant = knowsDepths ? measureCourant(model, state, findings) : undefined;
  const results = resultsSize(model, courant?.timeStep ?? model.settings['TIME STEP'], findings);
  return { boundaries, time: { start: model.initial.time, end: model.endTime }, courant, results };
}

function divide(mesh: Mesh, count: number, partition?: string): Sketch['subdomains'] {
  const tiling = tileMesh(mesh);
  const owners = partition ? ownersFromFile(partition, mesh, tiling, count) : groupTiles(tiling.graph, count);
  const ofNode = new Int32Array(mesh.nodeCount).fill(-1);
  for (const node of tiling.nodes) ofNode[node] = owners[tiling.tileOf[node]];
  return { count, ofNode };
}
