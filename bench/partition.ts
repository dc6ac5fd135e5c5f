// Compares the partitioner with METIS. Usage: npm run bench:partition -- [geometry.slf] [parts,parts...]
import { resolve } from 'node:path';
import { cutIntoTiles, edgeCut, groupTiles, imbalance, partitionGraph, quotientGraph } from '../partition/index.js';
import { openSelafin } from '../src/formats/selafin-read.js';
import { table } from '../src/output/text.js';
import { meshGraph } from './mesh-graph.js';
import { partitionByMetis } from './metis.js';
import { estuary } from './models/estuary.js';

const [geometryFile, partCounts = '2,3,8'] = process.argv.slice(2);
const mesh = geometryFile ? openSelafin(resolve(process.env.INIT_CWD ?? '.', geometryFile)) : estuary(640, 160).mesh;
const graph = meshGraph(mesh);

// Timed first, while the code is as cold as it is in a run.
const tileCount = Math.ceil(graph.vertexCount / 400);
const started = performance.now();
const tiles = cutIntoTiles(graph, tileCount);
console.log(`${graph.vertexCount} nodes cut into ${tileCount} tiles in ${(performance.now() - started).toFixed(0)} ms`);

const rows = partCounts
  .split(',')
  .map(Number)
  .flatMap((partCount) => {
    const groups = groupTiles(quotientGraph(graph, tiles, tileCount), partCount);
    const methods = {
      METIS: partitionByMetis(graph, partCount),
      'node by node': partitionGraph(graph, partCount),
      'by tiles, as in a run': tiles.map((tile) => groups[tile]),
    };
    return Object.entries(methods).map(([method, parts]) => [
      method,
      String(partCount),
      String(edgeCut(graph, parts)),
      (edgeCut(graph, parts) / edgeCut(graph, methods.METIS)).toFixed(3),
      `${(100 * imbalance(graph, parts, partCount)).toFixed(1)} %`,
    ]);
  });
console.log(table([['method', 'parts', 'cut edges', 'of METIS', 'imbalance'], ...rows], 1).join('\n'));
