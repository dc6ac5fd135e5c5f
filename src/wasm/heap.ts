import { UserError } from '../errors.js';

export const PAGE = 65536;
/** Addresses have 32 bits. */
export const MOST_HEAP_BYTES = 2 ** 32;
const MOST_PAGES = MOST_HEAP_BYTES / PAGE;
const CACHE_LINE = 64;

/** Hands out the kernels' memory, zeroed and in order. Nothing is freed but by `reset`. */
export class Heap {
  private top: number;
  /** The whole memory, indexed by address / 8. Replaced when the memory grows. */
  floats: Float64Array;

  constructor(
    private readonly memory: WebAssembly.Memory,
    private readonly base: number,
  ) {
    this.top = base;
    this.floats = new Float64Array(memory.buffer);
  }

  allocate(bytes: number): number {
    const address = Math.ceil(this.top / CACHE_LINE) * CACHE_LINE;
    this.top = address + bytes;
    if (this.top > this.floats.byteLength) this.grow(Math.ceil(this.top / PAGE));
    return address;
  }

  /** Copies an array in, and returns its address. */
  store(values: ArrayBufferView): number {
    const address = this.allocate(values.byteLength);
    new Uint8Array(this.floats.buffer, address).set(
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

  reset(): void {
    new Uint8Array(this.floats.buffer).fill(0, this.base, this.top);
    this.top = this.base;
  }

  private grow(neededPages: number): void {
    if (neededPages > MOST_PAGES) {
      throw new UserError('A subdomain needs more than 4 GiB of memory.\nUse more workers, with --ncsize.');
    }
    // Pages cost nothing until they are touched, and each growth is slow.
    const pages = Math.min(MOST_PAGES, Math.max(256, 2 * neededPages));
    this.memory.grow(pages - this.floats.byteLength / PAGE);
    this.floats = new Float64Array(this.memory.buffer);
  }
}
