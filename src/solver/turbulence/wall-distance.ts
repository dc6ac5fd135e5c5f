import { isWall } from '../../model/forcing/walls.js';
import { lasting } from '../../model/lasting.js';
import { createGradientMeter, type MeanFlow } from '../../physics/turbulence/closure.js';
import type { Field } from '../../tiles/field.js';
import { LocalMatrices } from '../elements/local-matrices.js';
import { createBlock } from '../elements/nodal-system.js';
import { FixedUnknowns } from '../linear/fixed-unknowns.js';
import { NodalOperator } from '../linear/nodal-operator.js';
import { createSolver } from '../linear/solvers.js';

const OPTIONS = { solver: 1, krylovSize: 0, preconditioning: 2, accuracy: 1e-8 };

/**
 * Collective. The distance from the walls, from the solution of -div grad f = 1 that is zero on them (Tucker 1998).
 * It is found once in a run, and moves with the tiles.
 */
export function wallDistance(context: MeanFlow): Field {
  const { model, subdomain } = context;
  const distance = subdomain.keep(subdomain.nodeField(1));
  subdomain.outputs.set('wallDistance', () => distance);
  const isKnown = lasting(model).numbers('wall distance is known', 1);
  if (!isKnown[0]) measure(context, distance);
  isKnown[0] = 1;
  return distance;
}

function measure(context: MeanFlow, distance: Field): void {
  const { model, subdomain } = context;
  const { kernels, tiles, area } = subdomain;
  const block = createBlock(subdomain);
  const matrices = new LocalMatrices(subdomain);
  const walls = model.boundary.node.filter((_, point) => isWall(model.boundary.uCode[point]));
  const fixed = new FixedUnknowns(subdomain, [[block]], [new Map(Array.from(walls, (node) => [node, 0]))]);
  const [rightSide, solution, potentials] = [1, 1, 2].map((width) => subdomain.nodeField(width));
  for (const tile of tiles) {
    kernels.diffusionMatrices(tile.address, 1, matrices.address);
    matrices.assemble(tile, block, 1);
    rightSide.block(tile).set(area.block(tile).subarray(0, tile.nodeCount));
    fixed.impose(tile, [[0]], [rightSide], [solution]);
  }
  const options = { ...OPTIONS, mostIterations: model.mesh.nodeCount };
  createSolver(subdomain, new NodalOperator(subdomain, [[block]]), options).solve(tiles, [rightSide], [solution]);
  for (const tile of tiles) kernels.copyColumns(tile.ownedCount, 1, solution.at(tile), 1, potentials.at(tile), 2);
  subdomain.exchange([potentials], tiles);
  const gradients = createGradientMeter(subdomain, potentials);
  for (const tile of tiles) {
    kernels.wallDistances(tile.ownedCount, area.at(tile), potentials.at(tile), ...gradients(tile), distance.at(tile));
  }
}
