import type { Case } from '../model/case.js';
import { writeRestartFile } from '../output/restart-file.js';
import { fieldsNeeded } from '../output/variables.js';
import { atNodes } from '../parallel/quantities.js';
import type { Subdomain } from '../parallel/subdomain.js';
import type { Flow } from '../solver/method.js';
import type { FrameLabel } from '../solver/observer.js';
import { gatherState } from '../solver/saved-state.js';

/** Collective. The first rank gathers the whole state, and writes it. */
export function saveRestart(model: Case, label: FrameLabel, subdomain: Subdomain, flow: Flow): void {
  const { initial, restartFile } = model;
  const depth = atNodes(subdomain, flow.depth, 0, initial.depth).gather();
  const [u, v] = [initial.u, initial.v].map((atRest, k) => atNodes(subdomain, flow.velocity, k, atRest).gather());
  const fields = fieldsNeeded(model, restartFile?.variables).map(({ name, width, atRest }) => {
    const field = subdomain.outputs.get(name)?.();
    return [
      name,
      field && Array.from({ length: width }, (_, k) => atNodes(subdomain, field, k, atRest?.(model)).gather()),
    ];
  });
  const state = gatherState(model, subdomain);
  if (subdomain.communicator.rank === 0) {
    writeRestartFile(model, { ...label, depth, u, v, fields: Object.fromEntries(fields) }, state);
  }
}
