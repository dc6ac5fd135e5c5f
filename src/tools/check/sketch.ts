// What the page of `telemac2d check --html` draws. Plain data.
// Nodes and triangles are indices from 0, so a user knows them as one more. A `number` is already the user's.
import type { Mesh } from '../../mesh/mesh.js';

/** An error stops a run. A warning is likely to be a mistake. A note only informs. */
export type Severity = 'error' | 'warning' | 'note';

export interface Finding {
  readonly severity: Severity;
  /** It may have several lines, and holds names from the user's files. */
  readonly text: string;
  /** Where on the map, if anywhere. */
  readonly at?: readonly [x: number, y: number];
}

export interface BoundarySketch {
  /** Its place in lists such as PRESCRIBED FLOWRATES. */
  readonly number: number;
  /** In order along the contour, with the water on the left. */
  readonly nodes: readonly number[];
  /** Such as "level", "discharge", "level and velocity" or "free". */
  readonly type: string;
  /** Such as ["discharge", "PRESCRIBED FLOWRATES: 20 m3/s"]. Empty if they could not be read. */
  readonly conditions: readonly (readonly [quantity: string, source: string])[];
}

export interface SourceSketch {
  readonly name: string;
  /** One, or all those of a region. */
  readonly nodes: readonly number[];
}

export interface StructureSketch {
  readonly kind: 'weir' | 'culvert' | 'breach';
  readonly name: string;
  /** A weir's crest or its two sides, a culvert from mouth to mouth, or a breach's axis. */
  readonly lines: readonly (readonly (readonly [x: number, y: number])[])[];
}

export interface PoorTriangle {
  readonly triangle: number;
  /** In degrees. */
  readonly smallestAngle: number;
  readonly largestAngle: number;
}

export interface Sketch {
  /** The TITLE, or else the steering file's name. */
  readonly title: string;
  readonly mesh: Pick<Mesh, 'nodeCount' | 'triangleCount' | 'x' | 'y' | 'corners' | 'twin'>;
  /** The geometry file's, which the map adds to all coordinates, as other viewers do. */
  readonly origin?: readonly [x: number, y: number];
  /** Missing if it could not be read. */
  readonly bottom?: Float64Array;
  /** The liquid ones. Every other side with no twin is a wall. */
  readonly boundaries: readonly BoundarySketch[];
  readonly sources: readonly SourceSketch[];
  readonly structures: readonly StructureSketch[];
  /** The worker that starts with each node, from 0, or -1 for a node in no triangle. */
  readonly subdomains: { readonly count: number; readonly ofNode: Int32Array };
  /** The worst first. */
  readonly worstTriangles: readonly PoorTriangle[];
  /** Errors first, then warnings, then notes. */
  readonly findings: readonly Finding[];
}
