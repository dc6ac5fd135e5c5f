// Compares the partitioner with METIS. Usage: npm run bench:partition -- [geometry.slf] [parts,parts...]
import { edgeCut, imbalance, partitionGraph } from '../partition/index.js';
import { openSelafin } from '../src/formats/selafin-read.js';
import { buildMesh } from '../src/mesh/build-mesh.js';
import { table } from '../src/output/text.js';
import { meshGraph, tileMesh } from '../src/tiles/tiling.js';
import { fromUsersFolder } from './arguments.js';
import { partitionByMetis } from './metis.js';
import { estuary } from './models/estuary.js';
import { subdomainsOf } from './subdomains.js';

const [geometryFile, partCounts = '2,3,8'] = process.argv.slice(2);
const mesh = buildMesh(
  geometryFile ? openSelafin(fromUsersFolder(geometryFile)) : { file: 'estuary', ...estuary(640, 160).mesh },
);

// Timed first, while the code is as cold as it is in a run.
const started = performance.now();
const tiling = tileMesh(mesh);
console.log(
  `${mesh.nodeCount} nodes cut into ${tiling.tileCount} tiles in ${(performance.now() - started).toFixed(0)} ms`,
);

const graph = meshGraph(mesh);
const rows = partCounts
  .split(',')
  .map(Number)
  .flatMap((partCount) => {
    const methods = {
      METIS: partitionByMetis(graph, partCount),
      'node by node': partitionGraph(graph, partCount),
      'by tiles, as in a run': subdomainsOf(tiling, partCount),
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
