import { UserError } from '../errors.js';

export const PAGE = 65536;
/** Addresses have 32 bits. */
export const MOST_HEAP_BYTES = 2 ** 32;
const CACHE_LINE = 64;

/** Hands out the kernels' memory, zeroed and in order. Nothing is freed but by `reset`. */
export class Heap {
  private top: number;
  /** The whole memory, indexed by address / 8. Replaced when the memory grows. */
  floats: Float64Array;

  /** `capacity` is the memory's maximum, in bytes. */
  constructor(
    private readonly memory: WebAssembly.Memory,
    private base: number,
    readonly capacity: number,
  ) {
    this.top = base;
    this.floats = new Float64Array(memory.buffer);
  }

  get used(): number {
    return this.top;
  }

  allocate(bytes: number): number {
    const address = Math.ceil(this.top / CACHE_LINE) * CACHE_LINE;
    this.top = address + bytes;
    if (this.top > this.floats.byteLength) this.grow();
    return address;
  }

  /** Copies an array in, and returns its address. */
  store(values: ArrayBufferView): number {
    const address = this.allocate(values.byteLength);
    new Uint8Array(this.floats.buffer, address, values.byteLength).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
    );
    return address;
  }

  floatsAt(address: number, length: number): Float64Array {
    return new Float64Array(this.floats.buffer, address, length);
  }

  intsAt(address: number, length: number): Int32Array {
    return new Int32Array(this.floats.buffer, address, length);
  }

  shortsAt(address: number, length: number): Uint16Array {
    return new Uint16Array(this.floats.buffer, address, length);
  }

  /** What has been handed out so far will outlast every `reset`. */
  keepForGood(): void {
    this.base = this.top;
  }

  reset(): void {
    this.floats.fill(0, Math.ceil(this.base / 8), Math.ceil(this.top / 8));
    this.top = this.base;
  }

  private grow(): void {
    if (this.top > this.capacity) throw this.exhaustion();
    // Pages cost nothing until they are touched, and each growth is slow.
    const pages = Math.min(this.capacity / PAGE, Math.max(256, 2 * Math.ceil(this.top / PAGE)));
    try {
      this.memory.grow(pages - this.floats.byteLength / PAGE);
    } catch (error) {
      throw new UserError(
        `The system refuses a worker ${Math.ceil((pages * PAGE) / 1e6)} MB of memory.\n` +
          'Raise the limits that "ulimit -v" and "ulimit -d" show, or ask the batch scheduler for more memory.',
        { cause: error },
      );
    }
    this.floats = new Float64Array(this.memory.buffer);
  }

  private exhaustion(): UserError {
    return new UserError(
      this.capacity === MOST_HEAP_BYTES
        ? 'A subdomain needs more than the 4 GiB that WebAssembly allows.\n' +
            'Use twice as many workers, with --ncsize or more ranks. The results are the same.'
        : `A subdomain needs more than the ${Math.floor(this.capacity / 1e6)} MB that "ulimit -v" leaves it.\n` +
            'Raise that limit, or ask the batch scheduler for more virtual memory.',
    );
  }
}
