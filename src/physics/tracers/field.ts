import type { Case } from '../../model/case.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field } from '../../tiles/field.js';

/** The number of tracers, made even. */
export function tracerWidth({ tracers = [] }: Case): number {
  return tracers.length + (tracers.length % 2);
}

/** `Tracers.values`, for what is built apart from the tracers. To be called once the steps have begun. */
export function tracerField({ outputs }: Subdomain): Field {
  const offer = outputs.get('tracers');
  if (!offer) throw new Error('The method has not attached the tracers.');
  return offer();
}

/** The address of one value a tracer, for a kernel. */
export function storeRecord(model: Case, { heap }: Subdomain, values: readonly number[]): number {
  const width = tracerWidth(model);
  const address = heap.allocate(8 * width);
  heap.floatsAt(address, width).set(values);
  return address;
}
