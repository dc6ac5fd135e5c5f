import type { Boundary } from '../mesh/boundary.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Settings } from '../steering/settings.js';
import type { DelwaqInputs } from './delwaq.js';
import type { EstimationInputs } from './estimation.js';
import type { ForcingInputs } from './forcing/load.js';
import type { LiquidBoundary } from './liquid-boundary.js';
import type { ParticleInputs } from './particles/load.js';
import type { RecordInputs } from './records/load.js';
import type { StructureInputs } from './structures/load.js';
import type { TideInputs } from './tides/load.js';
import type { TracerInputs } from './tracers/load.js';
import type { QualityInputs } from './quality/load.js';
import type { TurbulenceInputs } from './turbulence/load.js';
import type { RestartInputs } from './restart.js';
import type { UserInputs } from './user-code.js';

export type { LiquidBoundary };

/** A value in time: one row is a constant, more rows are interpolated linearly. */
export interface Series {
  readonly times: Float64Array;
  readonly values: Float64Array;
  /** For the listing, such as "SL(1) of tide.liq" or "PRESCRIBED ELEVATIONS". */
  readonly source: string;
}

export interface FlowState {
  readonly time: number;
  readonly depth: Float64Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
  /** Only where user code has set them. */
  readonly tracers?: readonly Float64Array[];
}

/** What the results file repeats from the geometry file, as it was there. */
export interface GeometryRecords {
  /** The node of each corner, counted from 0, with clockwise triangles left clockwise. */
  readonly corners: Int32Array;
  readonly origin: readonly [number, number];
}

/** A model, read once and checked: plain data, which workers receive by structured clone. Never changed. */
export interface Case
  extends
    DelwaqInputs,
    EstimationInputs,
    ForcingInputs,
    RecordInputs,
    StructureInputs,
    TideInputs,
    TracerInputs,
    UserInputs,
    ParticleInputs,
    RestartInputs,
    QualityInputs,
    TurbulenceInputs {
  readonly steeringFile: string;
  readonly settings: Settings;
  readonly method: 'elements' | 'volumes';
  /** Elements: the steps to take. Volumes: the most that may be taken, or Infinity. */
  readonly stepCount: number;
  readonly endTime: number;
  readonly mesh: Mesh;
  readonly geometry: GeometryRecords;
  readonly boundary: Boundary;
  readonly liquidBoundaries: readonly LiquidBoundary[];
  readonly bottom: Float64Array;
  /** The coefficient of the friction law at each node. */
  readonly friction: Float64Array;
  readonly initial: FlowState;
  /** An absolute path, which is none of the inputs. Its folder may not exist yet. */
  readonly resultsFile: string;
  /** The mnemonics of the variables to write, in TELEMAC's order. */
  readonly outputVariables: readonly string[];
  /** For the listing: what was read from where, and the keywords that have no effect. */
  readonly notes: readonly string[];
  /** For the listing and standard error: what the user should look at. */
  readonly warnings: readonly string[];
}
