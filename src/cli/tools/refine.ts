import { resolve } from 'node:path';
import { UserError } from '../../errors.js';
import { conditionsIn } from '../../formats/boundary-conditions.js';
import { textRows } from '../../formats/text-rows.js';
import { type SelafinFrame, writeSelafin } from '../../output/selafin-file.js';
import { readText } from '../../steering/text.js';
import { type Refinable, refine } from '../../tools/refine.js';
import { refuseOverwriting, writePieces } from '../../tools/results-file.js';
import { aWholeNumber, openAndWarn, print } from '../arguments.js';
import type { Tool } from '../tools.js';

/** The length in bytes of a Selafin record is a 32-bit integer, and a triangle takes 12. */
const MOST_TRIANGLES = Math.floor(2 ** 31 / 12);

export const define: Tool = (command) =>
  command
    .argument('<mesh>', 'a geometry or results file: all its fields and frames are interpolated')
    .argument('[boundary]', 'its boundary conditions file')
    .requiredOption('-o, --output <file>', 'the new Selafin file; the new boundary file is beside it, ending in .cli')
    .option('--times <count>', 'refine this many times', aWholeNumber(1, 12), 1)
    .action(
      async (file: string, boundaryFile: string | undefined, { output, times }: { output: string; times: number }) => {
        const boundaryOutput = `${output.replace(/\.[^./\\]*$/, '')}.cli`;
        if (resolve(boundaryOutput) === resolve(output))
          throw new UserError(`${output} must not end in .cli: it is the mesh.`);
        const inputs = boundaryFile ? [file, boundaryFile] : [file];
        for (const path of boundaryFile ? [output, boundaryOutput] : [output]) refuseOverwriting(path, inputs);
        const coarse = await openAndWarn(file);
        const triangles = (coarse.corners.length / 3) * 4 ** times;
        if (triangles > MOST_TRIANGLES)
          throw new UserError(`That would make ${triangles} triangles, and a Selafin file holds ${MOST_TRIANGLES}.`);

        let fine: Refinable = {
          results: coarse,
          boundary: boundaryFile ? textRows(readText(boundaryFile), boundaryFile) : undefined,
        };
        for (let level = 0; level < times; level++) fine = refine(fine);
        const { results, boundary } = fine;
        const boundaryNodes = boundary && conditionsIn(boundary, boundaryOutput).node;
        writeSelafin(output, { ...results, boundaryNodes }, framesOf(fine));
        if (boundary) writePieces(boundaryOutput, [boundary.map(({ text }) => `${text}\n`).join('')]);
        print([
          `${output} has ${results.x.length} nodes and ${triangles} triangles.`,
          ...(results.doublePrecision === coarse.doublePrecision
            ? []
            : ['It is in double precision, which its coordinates need.']),
          ...(boundary ? [`${boundaryOutput} has ${boundary.length} points, numbered anew.`] : []),
        ]);
      },
    );

function* framesOf({ results }: Refinable): Iterable<SelafinFrame> {
  for (const [frame, time] of results.times.entries()) {
    yield { time, fields: results.variables.map((_, index) => results.read(frame, index)) };
  }
}
