// Reads as much of a model as can be read.
import { openMeshFile } from '../../formats/mesh-file.js';
import type { Selafin } from '../../formats/selafin-read.js';
import { buildMesh } from '../../mesh/build-mesh.js';
import type { Surface } from '../../mesh/sphere.js';
import type { Case } from '../../model/case.js';
import { type FileKeyword, inputFile, outputFile } from '../../model/files.js';
import { loadCase } from '../../model/load-case.js';
import { prepareFormats } from '../../model/prepare-formats.js';
import { RecordFile } from '../../output/record-file.js';
import { namesUserCode } from '../../steering/conditions.js';
import { readSteering, type Steering, type SteeringOptions } from '../../steering/steering.js';
import { actingKeywords } from '../../steering/support.js';
import { KEYWORDS } from '../../steering/keywords/index.js';
import { withUserVariables } from '../../user/variables.js';
import type { Findings } from './findings.js';
import type { IdleUser } from './user-code.js';

/** Each part is there if it and those before it could be read. */
export interface Reading {
  readonly steering?: Steering;
  readonly geometry?: Selafin;
  readonly mesh?: Surface;
  readonly model?: Case;
  /** Whether the user's code has any of these hooks, or might have. */
  mayHook(...hooks: string[]): boolean;
}

export async function rehearse(file: string, options: SteeringOptions, findings: Findings): Promise<Reading> {
  const steering = findings.attempt(() => readSteering(file, options, findings));
  if (!steering) return { mayHook: () => false };
  await prepareFormats(steering).catch((error) => findings.refuse(error));
  const user = namesUserCode(steering.settings)
    ? await (await import('./user-code.js')).idleUser(steering, findings)
    : undefined;
  const mayHook = (...hooks: string[]): boolean =>
    user !== undefined && hooks.some((hook) => user.hooks?.includes(hook) ?? true);

  const model = findings.attempt(() => load(steering, user));
  const { notes, warnings } = model ?? steering;
  for (const text of warnings) findings.warn(text);
  // What &ETA and its like print is for the listing.
  for (const text of notes) if (text !== steering.releaseNote && !/^&.*:\n/.test(text)) findings.note(text);
  checkOutputs(steering, findings);
  if (!model) lookForInputs(steering, findings);

  // A fault of the mesh is met again here, and is listed once.
  const geometry = findings.attempt(() => openMeshFile(inputFile(steering, 'GEOMETRY FILE')));
  const mesh = model?.mesh ?? (geometry && findings.attempt(() => buildMesh(geometry)));
  return { steering, geometry, mesh, model, mayHook };
}

function load(steering: Steering, user?: IdleUser): Case {
  const model = loadCase(steering, user?.session);
  // Only its own code knows the letters that the user gives to variables.
  return user?.hooks?.includes('variables') === false ? withUserVariables(model, steering, user.session) : model;
}

/** Those that are named, and are not idle in this model. */
function fileKeywords({ settings }: Steering, use: 'read' | 'write'): FileKeyword[] {
  return actingKeywords(settings).filter((name) => KEYWORDS[name].file === use && settings[name]) as FileKeyword[];
}

/** A RecordFile refuses at once a path that it could not write, and creates nothing until it is written to. */
function checkOutputs(steering: Steering, findings: Findings): void {
  for (const keyword of fileKeywords(steering, 'write'))
    findings.attempt(() => new RecordFile(outputFile(steering, keyword), `the ${keyword}`));
}

/** Without a mesh and a boundary the other files cannot be read, but they can be looked for. */
function lookForInputs(steering: Steering, findings: Findings): void {
  findings.note('The other input files cannot be checked until the errors are mended.');
  for (const keyword of fileKeywords(steering, 'read'))
    if (keyword !== 'FORTRAN FILE') findings.attempt(() => inputFile(steering, keyword));
}
