// The files for DELWAQ, which docs/coupling.md lays out.
import type { Case } from '../../model/case.js';
import type { Delwaq } from '../../model/delwaq.js';
import type { DelwaqOutlet, DelwaqPeriod } from '../../solver/observer.js';
import { RecordFile } from '../record-file.js';
import { type Exchanges, listExchanges, pointersOf } from './exchanges.js';
import { hydText } from './hyd-file.js';

type Name = keyof Delwaq['files'];

/** What TELEMAC gives, in metres or square metres, to a length or an area that does not exist: DELWAQ divides by them. */
const STAND_IN = 10;
/** Of the water in the model: what may appear or vanish in a period, without a warning. */
const TOLERATED_GAP = 1e-4;

export class DelwaqWriter implements DelwaqOutlet {
  private readonly files: ReadonlyMap<string, RecordFile>;
  private readonly exchanges: Exchanges;
  private surfaces: Float64Array = new Float64Array(0);
  private volumes: Float64Array = new Float64Array(0);
  /** Of the last volumes. */
  private time: number;
  /** The files that hold a mean over each period, and the length of their records. */
  private readonly means = new Map<Name, number>();
  private hasWarned = false;

  constructor(
    private readonly model: Case,
    private readonly delwaq: Delwaq,
    private readonly warn: (text: string) => void,
  ) {
    const paths = Object.entries(delwaq.files);
    this.files = new Map(paths.map(([name, path]) => [name, new RecordFile(path, `DELWAQ's ${name} file`)]));
    this.exchanges = listExchanges(model);
    this.time = delwaq.start;
  }

  begin(surfaces: Float64Array, depth: Float64Array): void {
    const { model, exchanges } = this;
    const cells = surfaces.length;
    this.surfaces = surfaces;
    this.write('surfaces', record([cells, 0, cells, cells, cells, 0]));
    this.write('surfaces', record([], surfaces));
    this.write('pointers', pointerRecords(pointersOf(model, exchanges)));
    const halves = new Float64Array(2 * exchanges.count).fill(STAND_IN);
    exchanges.length.forEach((length, edge) => halves.fill(length / 2, 2 * edge, 2 * edge + 2));
    this.write('lengths', record([0], halves));
    this.writeVolumes(depth);
  }

  add({ depth, depths, volumes, nodeSums }: DelwaqPeriod): void {
    const { count, side, from, to, width, openNodes } = this.exchanges;
    const { period, interval } = this.delwaq;
    const { twin } = this.model.mesh;
    const [areas, flows] = [new Float64Array(count).fill(STAND_IN), new Float64Array(count)];
    // What each cell gained, less what the exchanges brought it.
    const gaps = depth.map((value, node) => value * this.surfaces[node] - this.volumes[node]);
    side.forEach((forth, edge) => {
      const moved = volumes[forth] - (twin[forth] < 0 ? 0 : volumes[twin[forth]]);
      const area = (width[edge] * (depths[from[edge]] + depths[to[edge]])) / (2 * period);
      if (area > 1e-20) areas[edge] = area;
      flows[edge] = moved / interval;
      gaps[from[edge]] += moved;
      gaps[to[edge]] -= moved;
    });
    openNodes.forEach((node, k) => {
      flows[side.length + k] = gaps[node] / interval;
      gaps[node] = 0;
    });
    const means = nodeSums.map(([name, sums]) => [name, sums.map((sum) => sum / period)] as const);
    for (const [name, values] of [['areas', areas], ['flows', flows], ...means] as const) {
      this.write(name, record([this.time], values));
      this.means.set(name, values.length);
    }
    this.time += interval;
    this.writeVolumes(depth);
    this.checkBalance(gaps);
  }

  /** However the run has ended, the files then describe its whole periods. */
  close(): void {
    try {
      if (this.volumes.length === 0) return;
      // DELWAQ reads a record of every file at the last time.
      for (const [name, length] of this.means) this.write(name, record([this.time], new Float64Array(length)));
      this.write('steering', Buffer.from(hydText(this.model, this.delwaq, this.exchanges.count, this.time)));
    } finally {
      for (const file of this.files.values()) file.close();
    }
  }

  private writeVolumes(depth: Float64Array): void {
    this.volumes = depth.map((value, node) => value * this.surfaces[node]);
    this.write('volumes', record([this.time], this.volumes));
  }

  private checkBalance(gaps: Float64Array): void {
    const [gap, water] = [gaps, this.volumes].map((list) => list.reduce((sum, value) => sum + Math.abs(value), 0));
    if (this.hasWarned || !(gap > TOLERATED_GAP * water)) return;
    this.hasWarned = true;
    const worst = gaps.reduce((best, value, node) => (Math.abs(value) > Math.abs(gaps[best]) ? node : best), 0);
    this.warn(
      `In the files for DELWAQ, the flows do not explain ${gap.toPrecision(3)} m3 of the change of volumes up to time ` +
        `${this.time}, most of all at node ${worst + 1}. Give DELWAQ the water of sources, rain and ` +
        'structures as discharges. On tidal flats use TREATMENT OF NEGATIVE DEPTHS = 2. docs/coupling.md has the other causes.',
    );
  }

  private write(name: Name, bytes: Uint8Array): void {
    this.files.get(name)?.append(bytes);
  }
}

/** One big-endian Fortran record of 32-bit integers, then single-precision reals. */
function record(integers: readonly number[], reals: ArrayLike<number> = []): Buffer {
  const words = new Int32Array(integers.length + reals.length + 2).fill(4 * (integers.length + reals.length));
  words.set(integers, 1);
  new Float32Array(words.buffer).set(reals, 1 + integers.length);
  return Buffer.from(words.buffer).swap32();
}

/** A record for each exchange. */
function pointerRecords(pointers: Int32Array): Buffer {
  const words = new Int32Array((6 * pointers.length) / 4).fill(16);
  for (let k = 0; k < pointers.length; k++) words[6 * (k >> 2) + 1 + (k & 3)] = pointers[k];
  return Buffer.from(words.buffer).swap32();
}
