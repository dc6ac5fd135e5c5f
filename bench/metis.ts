import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Graph } from '../partition/index.js';

/** The parts of an unweighted graph by METIS's gpmetis with its default options (Debian's package metis). */
export function partitionByMetis({ vertexCount, start, neighbours }: Graph, partCount: number): Int32Array {
  const folder = mkdtempSync(join(tmpdir(), 'telemac2d-metis-'));
  try {
    const file = join(folder, 'graph');
    const fromOne = neighbours.map((vertex) => vertex + 1);
    const rows = Array.from({ length: vertexCount }, (_, vertex) =>
      fromOne.subarray(start[vertex], start[vertex + 1]).join(' '),
    );
    writeFileSync(file, `${vertexCount} ${neighbours.length / 2}\n${rows.join('\n')}\n`);
    execFileSync('gpmetis', [file, String(partCount)]);
    return Int32Array.from(readFileSync(`${file}.part.${partCount}`, 'latin1').trim().split('\n'), Number);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
