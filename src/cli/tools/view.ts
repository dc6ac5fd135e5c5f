import { extname } from 'node:path';
import { UserError } from '../../errors.js';
import { brief, findFrame, type FrameChoice, refuseOverwriting, writePieces } from '../../tools/results-file.js';
import { SCALE_NAMES } from '../../tools/view/map/colours.js';
import { sizeOf } from '../../tools/view/page.js';
import { MEGABYTE, resultsPage } from '../../tools/view/results-page.js';
import { checkExtent, prepareResults, type Wishes } from '../../tools/view/survey.js';
import { aList, aNumber, aWholeNumber, frameOption, openAndWarn, print, timeOption } from '../arguments.js';
import { InvalidArgumentError, Option } from '../flags.js';
import type { Tool } from '../tools.js';

interface Options extends FrameChoice, Wishes {
  readonly output?: string;
  readonly variables?: readonly string[];
  readonly maxSize?: number;
  readonly width?: number;
}

const USUAL = { maxSize: 100, width: 1350 };

export const define: Tool = (command) =>
  command
    .argument('<results>', 'in the Selafin or the MED format')
    .option('-o, --output <file>', 'a .html page, or a .png picture of one frame (default: a page beside the results)')
    .option('--variable <name>', 'show this one, by name or by letters, such as S or speed (default: the depth)')
    .addOption(frameOption())
    .addOption(timeOption())
    .option(
      '--range <least,most>',
      'the ends of the colour scale',
      risingNumbers(1, 'the least value and the greatest'),
    )
    .addOption(new Option('--colours <scale>', 'the colour scale').choices(SCALE_NAMES))
    .option('--extent <x0,y0,x1,y1>', 'show this rectangle', risingNumbers(2, 'its west, south, east and north'))
    .option('--dry <depth>', 'land is dry up to this depth, in metres (default: 0.01, or less in a flume)', aNumber)
    .option('--no-arrows', 'draw no velocity arrows')
    .option('--arrow-speed <m/s>', "the speed of an arrow as long as the legend's", aPositiveNumber)
    .option('--mesh', "draw the triangles' edges")
    .option('--variables <names>', 'take only these from the file, such as H,U,V', aList)
    .option('--max-size <MB>', `leave frames out of a page to keep it this small (default: ${USUAL.maxSize})`, aSize)
    .option('--width <pixels>', `of a picture (default: ${USUAL.width})`, aWholeNumber(300, 6000))
    .action(view);

async function view(file: string, options: Options): Promise<void> {
  const output = options.output ?? `${file.slice(0, file.length - extname(file).length)}.html`;
  const isPicture = /\.png$/i.test(output);
  if (!isPicture && !/\.html?$/i.test(output)) {
    throw new UserError(`${output} is neither a page nor a picture.\nEnd its name with .html or .png.`);
  }
  if (isPicture && options.maxSize) throw new UserError('--max-size is for a page. A picture takes --width.');
  if (!isPicture && options.width) throw new UserError('--width is for a picture. Give -o FILE.png too.');
  refuseOverwriting(output, [file]);
  const results = prepareResults(await openAndWarn(file), options.variables);
  checkExtent(results, options.extent);
  const { times } = results;
  const isBareMesh = times.length === 0 && options.frame === undefined && options.time === undefined;
  const frame = isBareMesh ? undefined : findFrame(results, options);

  if (isPicture) {
    const { picture } = await import('../../tools/view/picture.js');
    writePieces(output, [picture(results, frame, options.width ?? USUAL.width, options)]);
    const shown =
      frame === undefined ? 'the mesh' : `frame ${frame + 1} of ${times.length}, at t = ${brief(times[frame])} s`;
    print([`${output} shows ${shown}.`]);
    return;
  }
  const { pieces, frameCount, thinning } = resultsPage(
    results,
    frame,
    (options.maxSize ?? USUAL.maxSize) * MEGABYTE,
    options,
  );
  writePieces(output, pieces);
  const held = `${frameCount} frame${frameCount === 1 ? '' : 's'}, ${(sizeOf(pieces) / MEGABYTE).toFixed(1)} MB`;
  print([...(thinning ? [thinning] : []), `Open the report in a browser (${held}): ${output}`]);
}

/** The lower ends of some ranges, and then their upper ends. */
function risingNumbers(ranges: number, meaning: string): (text: string) => number[] {
  return (text) => {
    const parts = aList(text);
    if (parts.length === 2 * ranges) {
      const numbers = parts.map(aNumber);
      if (numbers.slice(0, ranges).every((low, k) => low < numbers[ranges + k])) return numbers;
    }
    throw new InvalidArgumentError(`Give ${meaning}, in that order, with commas between them.`);
  };
}

function aPositiveNumber(text: string): number {
  if (aNumber(text) > 0) return aNumber(text);
  throw new InvalidArgumentError('Give a number above zero.');
}

/** A browser has trouble with a larger page. */
function aSize(text: string): number {
  const size = Number(text.replace(/\s*MB?$/i, ''));
  if (size > 0 && size <= 1000) return size;
  throw new InvalidArgumentError('Give a number of megabytes, up to 1000.');
}
