import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { instantiate } from '#dist/kernels.js';
import { Heap, MOST_HEAP_BYTES, PAGE } from './heap.js';

type Raw = Awaited<ReturnType<typeof instantiate>>;
type Plain<Arguments> = { [K in keyof Arguments]: Arguments[K] extends boolean ? boolean : number };

/** The exports of kernels/index.ts, with every view or structure as its address. */
export type Kernels = {
  readonly [Name in keyof Raw]: Raw[Name] extends (...values: infer Arguments) => infer Result
    ? (...values: Plain<Arguments>) => Result extends boolean ? number : Result
    : never;
};

/** The kernels, and the private memory that they work on. */
export interface Engine {
  readonly kernels: Kernels;
  readonly heap: Heap;
}

export function compileKernels(): WebAssembly.Module {
  return new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve('#dist/kernels.wasm')));
}

/** The memory may grow to `capacity` bytes, a whole number of pages. */
export function startEngine(module: WebAssembly.Module = compileKernels(), capacity = MOST_HEAP_BYTES): Engine {
  // No other thread sees it. It is marked shared because views of such a memory survive its growth.
  const memory = new WebAssembly.Memory({ initial: 3, maximum: capacity / PAGE, shared: true });
  const kernels = { ...new WebAssembly.Instance(module, { env: { memory } }).exports } as unknown as Kernels;
  return { kernels, heap: new Heap(memory, kernels.heapBase(), capacity) };
}
