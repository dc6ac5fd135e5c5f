import { Balancer, fillEmptyParts } from './balance.js';
import { bisectRecursively, type Effort, type Plan } from './bisection-tree.js';
import type { Graph } from './graph.js';
import { type Level, levelOf } from './level.js';
import { edgeCut, imbalance } from './measures.js';

const THOROUGH: Effort = { splitSize: 100, tries: 8, passes: 4, patience: 100 };
const QUICK: Effort = { splitSize: 30, tries: 2, passes: 2, patience: 15 };

/** The imbalance allowed between parts or subdomains. */
const SLACK = 0.02;
/** The further imbalance allowed between tiles. */
const TILE_SLACK = 0.2;
/** Bisections this near the root of the tiles' tree become the borders of subdomains. */
const SUBDOMAIN_DEPTH = 3;
/** An exact share of the mesh with this many tiles makes them less than a fifth too large. */
const FEWEST_TILES_IN_SHARE = 5;

/** The part of each vertex: a short cut, balanced within 2 % where the weights allow. */
export function partitionGraph(graph: Graph, partCount: number): Int32Array {
  const level = levelOf(graph);
  return polish(level, bisect(level, partCount, evenPlan(partCount, THOROUGH)), partCount);
}

/**
 * The tile of each vertex. Tiles are compact and at most a quarter above the mean. They are numbered along the tree of
 * bisections, so that the halves, quarters and eighths of the numbers make good subdomains.
 */
export function cutIntoTiles(graph: Graph, tileCount: number): Int32Array {
  return bisect(levelOf(graph), tileCount, tilePlan(tileCount));
}

/**
 * The subdomain of each tile, balanced within 2 % where the tiles allow, and not always connected. It is the better of
 * a fresh partition and of runs of consecutive tiles, whose borders were refined node by node.
 */
export function groupTiles(tileGraph: Graph, partCount: number): Int32Array {
  const level = levelOf(tileGraph);
  const fresh = polish(level, bisect(level, partCount, evenPlan(partCount, { ...QUICK, tries: 4 })), partCount);
  const runs = polish(level, consecutiveRuns(level, partCount), partCount);
  const excess = (parts: Int32Array): number => Math.max(SLACK, imbalance(tileGraph, parts, partCount));
  return (excess(fresh) - excess(runs) || edgeCut(tileGraph, fresh) - edgeCut(tileGraph, runs)) < 0 ? fresh : runs;
}

function tilePlan(tileCount: number): Plan {
  return {
    effort: (depth) => (depth < SUBDOMAIN_DEPTH ? THOROUGH : QUICK),
    slack: (depth, tilesInSide) =>
      depth < SUBDOMAIN_DEPTH ? (SLACK * (depth + 1)) / SUBDOMAIN_DEPTH : SLACK + TILE_SLACK / tilesInSide,
    halvingDepth: Math.min(SUBDOMAIN_DEPTH, Math.floor(Math.log2(tileCount / FEWEST_TILES_IN_SHARE))),
  };
}

/** Shares the slack between the depths of the tree. */
function evenPlan(partCount: number, effort: Effort): Plan {
  const height = Math.ceil(Math.log2(partCount));
  return { effort: () => effort, slack: (depth) => (SLACK * (depth + 1)) / height, halvingDepth: 0 };
}

function bisect(level: Level, partCount: number, plan: Plan): Int32Array {
  if (!Number.isInteger(partCount) || partCount < 1) {
    throw new RangeError(`The number of parts must be a whole number from 1 up, not ${partCount}.`);
  }
  if (partCount === 1) return new Int32Array(level.vertexCount);
  if (partCount >= level.vertexCount) return Int32Array.from({ length: level.vertexCount }, (_, vertex) => vertex);
  const parts = bisectRecursively(level, partCount, plan);
  fillEmptyParts(parts, partCount);
  return parts;
}

/** Each vertex goes to the part in whose share of the total weight its middle falls. */
function consecutiveRuns({ vertexCount, vertexWeights, totalWeight }: Level, partCount: number): Int32Array {
  const parts = new Int32Array(vertexCount);
  let before = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    parts[vertex] = ((before + vertexWeights[vertex] / 2) * partCount) / (totalWeight + 0.5);
    before += vertexWeights[vertex];
  }
  fillEmptyParts(parts, partCount);
  return parts;
}

function polish(level: Level, parts: Int32Array, partCount: number): Int32Array {
  const mean = level.totalWeight / partCount;
  const balancer = new Balancer(level, parts, partCount, Math.max(Math.ceil(mean), Math.floor(mean * (1 + SLACK))));
  balancer.balance();
  balancer.smooth();
  return parts;
}
