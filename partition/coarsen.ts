import { contract } from './contract.js';
import type { Level } from './level.js';

const FREE = -1;

/** Levels from the finest to the coarsest. Vertex v of levels[i] lies in vertex parents[i][v] of levels[i + 1]. */
export interface Hierarchy {
  readonly levels: Level[];
  readonly parents: Int32Array[];
}

/** Shrinks a graph to about coarsestSize vertices, or until it stops shrinking. */
export function coarsen(finest: Level, coarsestSize: number): Hierarchy {
  const levels = [finest];
  const parents = [];
  for (let level = finest; level.vertexCount > coarsestSize;) {
    const clusters = new Int32Array(level.vertexCount).fill(FREE);
    const stars = level.edgeMask === 0 && level.vertexCount > 10 * coarsestSize;
    const heaviest = Math.min(Math.ceil(((stars ? 8 : 3) * level.totalWeight) / level.vertexCount), level.totalWeight);
    const clusterCount = gather(level, clusters, heaviest | 0, stars);
    if (clusterCount > 0.9 * level.vertexCount) break;
    level = contract(level, clusters, clusterCount);
    levels.push(level);
    parents.push(clusters);
  }
  return { levels, parents };
}

function gather(level: Level, clusters: Int32Array, heaviest: number, stars: boolean): number {
  let count = 0;
  for (let vertex = 0; vertex < clusters.length; vertex++) {
    if (clusters[vertex] !== FREE) continue;
    clusters[vertex] = count;
    if (stars) claimNeighbours(level, clusters, vertex, heaviest);
    else claimHeavyEdge(level, clusters, vertex, heaviest);
    count++;
  }
  return count;
}

/** Where all edges weigh the same there is nothing to choose, and taking every free neighbour saves a level. */
function claimNeighbours(level: Level, clusters: Int32Array, vertex: number, heaviest: number): void {
  const { start, neighbours, vertexWeights } = level;
  let room = heaviest - vertexWeights[vertex];
  for (let edge = start[vertex], end = start[vertex + 1]; edge < end; edge++) {
    const other = neighbours[edge];
    if (clusters[other] !== FREE || vertexWeights[other] > room) continue;
    clusters[other] = clusters[vertex];
    room -= vertexWeights[other];
  }
}

/** Heavy-edge matching (Karypis and Kumar 1998). Dividing by the partner's weight keeps clusters round and even. */
function claimHeavyEdge(level: Level, clusters: Int32Array, vertex: number, heaviest: number): void {
  const { start, neighbours, vertexWeights, edgeWeights, edgeMask } = level;
  const room = heaviest - vertexWeights[vertex];
  let partner = vertex;
  let bestRating = -0.5;
  for (let edge = start[vertex], end = start[vertex + 1]; edge < end; edge++) {
    const other = neighbours[edge];
    if (clusters[other] !== FREE || vertexWeights[other] > room) continue;
    const weight = edgeWeights[edge & edgeMask];
    const rating = ((weight + 0.5) * weight) / (vertexWeights[other] + 0.5);
    if (rating > bestRating) {
      bestRating = rating;
      partner = other;
    }
  }
  clusters[partner] = clusters[vertex];
}
