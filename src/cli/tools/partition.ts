import { buildMesh } from '../../mesh/build-mesh.js';
import { table } from '../../output/text.js';
import { meshGraph } from '../../tiles/tiling.js';
import { metisGraph, type PartitionReport, reportPartitions } from '../../tools/partition-report.js';
import { rangeOf, refuseOverwriting, writePieces } from '../../tools/results-file.js';
import { aList, aWholeNumber, openAndWarn, print } from '../arguments.js';
import type { Tool } from '../tools.js';

interface Options {
  readonly ncsize: readonly number[];
  readonly partition?: string;
  readonly graph?: string;
  readonly json?: boolean;
}

const MOST_PARTS = 16384;

export const define: Tool = (command) =>
  command
    .argument('<mesh>', 'a geometry or results file')
    .option('--ncsize <counts>', 'the numbers of parts', (text) => aList(text).map(aWholeNumber(1, MOST_PARTS)), [8])
    .option('--partition <file>', 'report on this partition by METIS, as a run would use it')
    .option('--graph <file>', 'also write the graph of the nodes, for gpmetis')
    .option('--json', 'print JSON, with the figures of each part')
    .action(async (file: string, { ncsize, partition, graph, json }: Options) => {
      if (graph) refuseOverwriting(graph, [file, partition ?? file]);
      const mesh = buildMesh(await openAndWarn(file));
      if (graph) writePieces(graph, metisGraph(meshGraph(mesh)));
      const reports = reportPartitions(mesh, ncsize, partition);
      print(
        json
          ? [JSON.stringify(reports)]
          : [`${mesh.nodeCount} nodes, in ${reports[0].tiles} tiles.`, '', ...describe(reports)],
      );
    });

function describe(reports: readonly PartitionReport[]): string[] {
  const span = (values: readonly number[]): string => [...new Set(rangeOf(values))].join(' to ');
  const rows = reports.map(({ parts, cut, imbalance, nodes, ghosts, neighbours }) => [
    String(parts),
    String(cut),
    `${(100 * imbalance).toFixed(1)} %`,
    ...[nodes, ghosts, neighbours].map(span),
  ]);
  return table([['Parts', 'Edges cut', 'Imbalance', 'Nodes a part', 'Ghosts a part', 'Neighbours'], ...rows], 0);
}
