import { sendParts } from '../../parallel/communicator.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field } from '../../tiles/field.js';

// The Path of kernels/advection/characteristics.ts. One that has arrived travels home as ARRIVED, its item, its values.
const PATH_FLOATS = 10;
const [TRIANGLE, HOME_RANK, HOME_ITEM] = [0, 1, 2];
const ARRIVED = 0;

/** Of the triangle that a path is entering, by its code. */
export interface Directory {
  rankOf(code: number): number;
  /** Asked only on that rank. */
  recordOf(code: number): number;
}

/** Follows the first `count` paths further, and puts the values of those that arrive at the address `found`. */
type Resume = (count: number, found: number) => void;

/** Hands paths from one subdomain to the next, with their whole state, and brings the values at their feet home. */
export class PathPost {
  /** Where the kernels put the paths that leave. */
  readonly paths: number;
  private readonly pathValues: Float64Array;
  /** By width. */
  private readonly found: number[] = [];
  private readonly parts: number[][];
  private travelling = 0;

  constructor(
    private readonly subdomain: Subdomain,
    private readonly mostPaths: number,
    private readonly directory: Directory,
  ) {
    this.paths = subdomain.heap.allocate(8 * PATH_FLOATS * mostPaths);
    this.pathValues = subdomain.heap.floatsAt(this.paths, PATH_FLOATS * mostPaths);
    this.parts = Array.from({ length: subdomain.communicator.size }, () => []);
  }

  /** Takes `count` paths that started here. */
  send(count: number): void {
    for (let path = 0; path < PATH_FLOATS * count; path += PATH_FLOATS) {
      this.pathValues[path + HOME_RANK] = this.subdomain.communicator.rank;
      this.forward(path);
    }
  }

  /** Collective. Ends when every path that any rank has sent has its `width` values in that rank's `advected`. */
  deliver(advected: Field, width: number, resume: Resume): void {
    const { communicator } = this.subdomain;
    for (let more = communicator.size > 1; more;) {
      const mail = sendParts(communicator, this.parts, [this.travelling]);
      more = mail.some(({ common }) => common[0] > 0);
      for (const part of this.parts) part.length = 0;
      this.travelling = 0;
      for (const { part } of mail) {
        for (let read = 0; read < part.length;) read = this.open(part, read, advected, width, resume);
      }
    }
  }

  /** Stores the values that have come home, and continues as many paths as fit. Returns how far it has read. */
  private open(mail: Float64Array, read: number, advected: Field, width: number, resume: Resume): number {
    const { pathValues: paths, mostPaths } = this;
    const { heap } = this.subdomain;
    let count = 0;
    while (read < mail.length && count < mostPaths) {
      const code = mail[read++];
      if (code === ARRIVED) {
        const start = width * mail[read++];
        for (let k = 0; k < width; k++) advected.values[start + k] = mail[read++];
      } else {
        paths[PATH_FLOATS * count + TRIANGLE] = this.directory.recordOf(code);
        for (let k = 1; k < PATH_FLOATS; k++) paths[PATH_FLOATS * count + k] = mail[read++];
        count++;
      }
    }
    const found = (this.found[width] ??= heap.allocate(8 * width * mostPaths));
    resume(count, found);
    for (let i = 0, path = 0; i < count; i++, path += PATH_FLOATS) {
      if (paths[path + TRIANGLE] !== ARRIVED) {
        this.forward(path);
        continue;
      }
      const part = this.parts[paths[path + HOME_RANK]];
      part.push(ARRIVED, paths[path + HOME_ITEM]);
      for (let k = 0; k < width; k++) part.push(heap.floats[found / 8 + width * i + k]);
    }
    return read;
  }

  private forward(path: number): void {
    const part = this.parts[this.directory.rankOf(this.pathValues[path + TRIANGLE])];
    for (let k = 0; k < PATH_FLOATS; k++) part.push(this.pathValues[path + k]);
    this.travelling++;
  }
}
