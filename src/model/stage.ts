import type { Selafin } from '../formats/selafin-read.js';
import type { Steering } from '../steering/steering.js';
import type { Case } from './case.js';
import type { PreviousFrame } from './initial-state.js';
import type { Remarks } from './remarks.js';
import type { SetUp } from './user-code.js';

/** What gives fields on the mesh. */
export interface MeshFiles {
  readonly geometry: Selafin;
  /** Of a continued computation. */
  readonly previous?: PreviousFrame;
  readonly user?: SetUp;
}

/** Reads and checks the files of one subject, and returns the model with what they add to it or change in it. */
export type Stage = (model: Case, steering: Steering, remarks: Remarks, meshFiles: MeshFiles) => Case;
