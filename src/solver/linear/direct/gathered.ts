import type { Communicator } from '../../../parallel/communicator.js';
import type { Subdomain } from '../../../parallel/subdomain.js';

/** Floats in the kernels' memory, of which each rank fills one run and every rank gets all. */
export class Gathered {
  readonly address: number;
  private readonly values: Float64Array;
  private readonly communicator: Communicator;
  private readonly starts = [0];

  constructor({ heap, communicator }: Subdomain, lengths: readonly number[]) {
    lengths.forEach((length, rank) => this.starts.push(this.starts[rank] + length));
    this.address = heap.allocate(8 * this.starts[lengths.length]);
    this.values = heap.floatsAt(this.address, this.starts[lengths.length]);
    this.communicator = communicator;
  }

  /** Collective. */
  complete(): void {
    const { communicator, values, starts } = this;
    if (communicator.size === 1) return;
    const own = values.subarray(starts[communicator.rank], starts[communicator.rank + 1]);
    const { data, commonStart } = communicator.exchange(own, new Int32Array(starts.length).fill(own.length));
    data.forEach((from, rank) => {
      if (rank === communicator.rank) return;
      values.set(from.subarray(commonStart, commonStart + starts[rank + 1] - starts[rank]), starts[rank]);
    });
  }
}
