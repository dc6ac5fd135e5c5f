import { UserError } from '../../errors.js';
import type { Selafin } from '../../formats/selafin-read.js';
import { writeSelafin } from '../../output/selafin-file.js';
import {
  brief,
  findFrame,
  findVariables,
  type FrameChoice,
  refuseOverwriting,
  writePieces,
} from '../../tools/results-file.js';
import { probeAtNode, probeAtPoint, seriesCsv } from '../../tools/series.js';
import { vtuPieces } from '../../tools/vtu.js';
import { aList, aNumber, aWholeNumber, each, frameOption, MOST, openAndWarn, print, timeOption } from '../arguments.js';
import { InvalidArgumentError } from '../flags.js';
import type { Tool } from '../tools.js';

interface Options extends FrameChoice {
  readonly at?: readonly (readonly number[])[];
  readonly node?: readonly number[];
  readonly variables?: readonly string[];
  readonly output?: string;
}

export const define: Tool = (command) =>
  command
    .argument('<results>')
    .option('--at <x,y>', 'the series at this point, as CSV; may be repeated', each(aPoint))
    .option('--node <number>', 'the series at this node, counted from 1; may be repeated', each(aWholeNumber(1, MOST)))
    .addOption(frameOption().conflicts(['at', 'node']))
    .addOption(timeOption().conflicts(['at', 'node']))
    .option('--variables <names>', 'only these, by name or by letters, such as H,U', aList)
    .option(
      '-o, --output <file>',
      'a series goes to standard output without it; a frame to a .vtu file, or else Selafin',
    )
    .action(async (file: string, options: Options) => {
      if (options.output) refuseOverwriting(options.output, [file]);
      const results = await openAndWarn(file);
      const variables = findVariables(results, options.variables);
      (options.at || options.node ? extractSeries : extractFrame)(results, variables, options);
    });

function extractSeries(results: Selafin, variables: readonly number[], { at = [], node = [], output }: Options): void {
  if (output && /\.(vtu|slf)$/i.test(output)) throw new UserError(`A series is written as CSV, not as ${output}.`);
  const probes = [...at.map(([x, y]) => probeAtPoint(results, x, y)), ...node.map((n) => probeAtNode(results, n))];
  const lines = seriesCsv(results, probes, variables);
  if (output) writePieces(output, lines);
  else for (const line of lines) process.stdout.write(line);
}

function extractFrame(results: Selafin, variables: readonly number[], options: Options): void {
  const { output } = options;
  if (!output || /\.csv$/i.test(output)) {
    throw new UserError(
      'Say what to extract: a series with --at X,Y or --node N, or a frame with -o FILE.slf or -o FILE.vtu.',
    );
  }
  const frame = findFrame(results, options);
  const time = results.times[frame];
  if (/\.vtu$/i.test(output)) writePieces(output, vtuPieces(results, frame, variables));
  else {
    const fields = variables.map((index) => results.read(frame, index));
    writeSelafin(output, { ...results, variables: variables.map((index) => results.variables[index]) }, [
      { time, fields },
    ]);
  }
  print([`${output} holds frame ${frame + 1} of ${results.times.length}, at t = ${brief(time)} s.`]);
}

function aPoint(text: string): number[] {
  if (aList(text).length !== 2) throw new InvalidArgumentError('Give x and y, with a comma between them.');
  return aList(text).map(aNumber);
}
