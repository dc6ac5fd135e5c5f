import type { Field } from '../tiles/field.js';
import type { Engine } from '../wasm/kernels.js';
import { type Communicator, sendParts } from './communicator.js';
import type { SharedTable } from './shared-table.js';

/** The copies, after the last tile's slots, of the other subdomains' nodes that this one's halos need. */
export class Ghosts {
  /** The first ghost slot for each rank's nodes, and then the end of the last. */
  private readonly starts: Int32Array;
  private readonly sendSlots: number[];
  private readonly sendCounts: number[];
  private readonly sendTotal: number;
  private readonly ends: Int32Array;
  private messageAddress = 0;
  private message: Float64Array = new Float64Array(0);

  /** Collective. `wanted` holds the nodes that are needed from each rank. */
  constructor(
    private readonly engine: Engine,
    private readonly communicator: Communicator,
    firstSlot: number,
    wanted: readonly (readonly number[])[],
    slotOf: (node: number) => number,
  ) {
    this.starts = new Int32Array(communicator.size + 1).fill(firstSlot);
    wanted.forEach((nodes, rank) => (this.starts[rank + 1] = this.starts[rank] + nodes.length));
    const asked = sendParts(communicator, wanted).map(({ part }) => Int32Array.from(part, slotOf));
    this.sendSlots = asked.map((slots) => engine.heap.store(slots));
    this.sendCounts = asked.map((slots) => slots.length);
    this.sendTotal = this.sendCounts.reduce((a, b) => a + b);
    this.ends = new Int32Array(communicator.size + 1);
  }

  get endSlot(): number {
    return this.starts[this.communicator.size];
  }

  slot(rank: number, place: number): number {
    return this.starts[rank] + place;
  }

  /** Collective. Refreshes the ghosts of the fields, and completes the tables. */
  exchange(fields: readonly Field[], tables: readonly SharedTable[]): void {
    this.pack(fields, tables);
    const inbox = this.communicator.exchange(this.message, this.ends);
    for (let rank = 0; rank < this.communicator.size; rank++) {
      const data = inbox.data[rank];
      let position = inbox.commonStart;
      for (const table of tables) position = table.receive(rank, data, position);
      const count = this.starts[rank + 1] - this.starts[rank];
      if (count === 0) continue;
      position = inbox.start[rank];
      for (const { values, width } of fields) {
        values.set(data.subarray(position, (position += width * count)), width * this.starts[rank]);
      }
    }
  }

  private pack(fields: readonly Field[], tables: readonly SharedTable[]): void {
    const { kernels, heap } = this.engine;
    let length = 0;
    for (const table of tables) length += table.own.length;
    for (const field of fields) length += field.width * this.sendTotal;
    if (length > this.message.length) {
      this.messageAddress = heap.allocate(16 * length);
      this.message = heap.floatsAt(this.messageAddress, 2 * length);
    }
    let position = 0;
    for (const table of tables) {
      this.message.set(table.own, position);
      position += table.own.length;
    }
    this.ends[0] = position;
    for (let rank = 0; rank < this.communicator.size; rank++) {
      const count = this.sendCounts[rank];
      for (let k = 0; k < fields.length && count > 0; k++) {
        const { address, width } = fields[k];
        const packed = this.messageAddress + 8 * position;
        if (width === 1) kernels.packScalars(address, this.sendSlots[rank], count, packed);
        else kernels.packRecords(address, width, this.sendSlots[rank], count, packed);
        position += width * count;
      }
      this.ends[rank + 1] = position;
    }
  }
}
