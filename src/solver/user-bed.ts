// The bottom and the friction, as user code changes them between steps.
import { type BedField, bottomNow, changeBed, changedBed, frictionNow } from '../model/bed-now.js';
import type { Case } from '../model/case.js';
import { broadcast } from '../parallel/communicator.js';
import { atNodes, type Quantity } from '../parallel/quantities.js';
import type { Subdomain } from '../parallel/subdomain.js';
import type { Field, Tile } from '../tiles/field.js';

/** The field of the bottom for a stepper. Once the bed has been changed, the results get it from the subdomain. */
export function loadBottom(model: Case, subdomain: Subdomain): Field {
  const bottom = subdomain.load(bottomNow(model));
  if (changedBed(model, 'bottom')) subdomain.outputs.set('bottom', () => bottom);
  if (changedBed(model, 'friction')) offerFriction(model, subdomain);
  return bottom;
}

/** Every rank keeps the whole of what is set, for the open boundaries and for the tiles that may come to it. */
export function editableBed(model: Case, subdomain: Subdomain, name: BedField, bottom: Field): Required<Quantity> {
  const isFirst = subdomain.communicator.rank === 0;
  return {
    gather() {
      if (name === 'bottom' && model.breaches?.length) return atNodes(subdomain, bottom, 0, bottomNow(model)).gather();
      return new Float64Array(isFirst ? (changedBed(model, name) ?? model[name]) : []);
    },
    scatter(given) {
      const values = broadcast(subdomain.communicator, given);
      changeBed(model, name, values);
      if (name === 'friction') offerFriction(model, subdomain);
      else {
        subdomain.outputs.set('bottom', () => bottom);
        for (const tile of subdomain.tiles)
          if (copyTo(bottom, tile, values)) for (const listener of subdomain.bottomListeners) listener(tile);
      }
      for (const listener of subdomain.userBedListeners[name]) listener();
    },
  };
}

function offerFriction(model: Case, subdomain: Subdomain): void {
  if (subdomain.outputs.has('friction')) return;
  let field: Field | undefined;
  subdomain.outputs.set('friction', () => {
    field ??= subdomain.nodeField(1);
    for (const tile of subdomain.tiles) copyTo(field, tile, frictionNow(model));
    return field;
  });
}

/** Returns whether any slot of the tile has changed. */
function copyTo(field: Field, tile: Tile, whole: Float64Array): boolean {
  const block = field.block(tile);
  let changed = false;
  for (let slot = 0; slot < tile.nodes.length; slot++) {
    const node = tile.nodes[slot];
    if (node < 0 || block[slot] === whole[node]) continue;
    block[slot] = whole[node];
    changed = true;
  }
  return changed;
}
