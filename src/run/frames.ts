// How a frame gets from the ranks to the main thread, which writes one while they compute the next.
import type { Case } from '../model/case.js';
import { fieldsNeeded } from '../output/variables.js';
import { throwIfAborted } from '../parallel/barrier.js';
import { type Communicator, gatherAll } from '../parallel/communicator.js';
import { gatherInto } from '../parallel/quantities.js';
import type { Subdomain } from '../parallel/subdomain.js';
import type { Flow } from '../solver/method.js';
import type { Field } from '../tiles/field.js';
import type { Task } from './messages.js';

/** Collective. It fills the frame buffer, and returns the names of the further fields that were offered. */
export function createFrameSender(
  model: Case,
  communicator: Communicator,
  task: Task | undefined,
): (subdomain: Subdomain, flow: Flow) => string[] {
  const needed = fieldsNeeded(model);
  const frame = task?.frame;
  const allShareBuffer = task?.mailboxes.outboxes[0].length === communicator.size;
  const fill = allShareBuffer ? spread : gatherInto;
  let sent = 0;
  return (subdomain, flow) => {
    while (task && Atomics.wait(task.frame.taken, 0, sent - 1, 50) !== 'not-equal')
      throwIfAborted(task.mailboxes.barrier);
    fill(subdomain, flow.depth, 0, frame?.depth);
    fill(subdomain, flow.velocity, 0, frame?.u);
    fill(subdomain, flow.velocity, 1, frame?.v);
    const offered = needed.filter(({ name, width }) => {
      const field = subdomain.outputs.get(name)?.();
      for (let k = 0; field && k < width; k++) fill(subdomain, field, k, frame?.fields[name][k]);
      return field;
    });
    gatherAll(communicator, []);
    sent++;
    return offered.map(({ name }) => name);
  };
}

/** Each rank writes its own nodes. */
function spread({ tiles }: Subdomain, { values, width }: Field, component: number, whole?: Float64Array): void {
  if (!whole) return;
  for (const { nodes, nodeCount, firstSlot } of tiles) {
    for (let k = 0; k < nodeCount; k++) whole[nodes[k]] = values[width * (firstSlot + k) + component];
  }
}
