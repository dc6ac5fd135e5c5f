import { DELWAQ_MEANS } from '../../model/delwaq.js';
import { sendParts } from '../../parallel/communicator.js';
import { atNodes } from '../../parallel/quantities.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field } from '../../tiles/field.js';
import { sideIndex } from '../../tiles/tile-tables.js';
import type { RecorderPlan } from './recorder.js';

/** Gathers the state for DELWAQ at the start, and after each period with the sums of its steps. */
export const delwaqRecords: RecorderPlan = ({ delwaq, restart }, outlet) =>
  delwaq &&
  ((subdomain) =>
    ({ step }, { sums }) => {
      if (!sums || (step > 0 && (step - (restart?.step ?? 0)) % delwaq.period !== 0)) return;
      const gather = (field: Field, component = 0): Float64Array => atNodes(subdomain, field, component).gather();
      const depth = gather(sums.massDepth());
      if (step === 0) {
        const surfaces = gather(subdomain.area);
        return outlet.delwaq?.begin(surfaces, depth);
      }
      const nodeSums = DELWAQ_MEANS.flatMap((mean) => {
        const sum = sums.sumOf(mean);
        return sum ? [[mean, gather(...sum)] as const] : [];
      });
      const period = { depth, depths: gather(sums.depths), volumes: gatherSides(subdomain, sums.volumes), nodeSums };
      outlet.delwaq?.add(period);
    });

/** Collective. On the first rank, the value along each side of the mesh. The tile that owns its start has the last word. */
function gatherSides({ communicator, tiles, mesh }: Subdomain, field: Field): Float64Array {
  const pairs = new Float64Array(6 * tiles.reduce((count, tile) => count + tile.triangles.length, 0));
  let length = 0;
  for (const tile of tiles) {
    const values = field.block(tile);
    tile.triangles.forEach((triangle, t) => {
      for (let k = 0; k < 3; k++) {
        if (tile.corners[sideIndex(t, k)] >= tile.nodeCount) continue;
        pairs[length++] = 3 * triangle + k;
        pairs[length++] = values[sideIndex(t, k)];
      }
    });
  }
  const whole = new Float64Array(communicator.rank === 0 ? mesh.corners.length : 0);
  for (const { part } of sendParts(communicator, [pairs.subarray(0, length)])) {
    for (let k = 0; k < part.length; k += 2) whole[part[k]] = part[k + 1];
  }
  return whole;
}
