// The page of a results file, with as many frames as fit in a given size.
import { InputError } from '../../errors.js';
import type { Selafin } from '../../formats/selafin-read.js';
import { STEPS } from './map/codec.js';
import type { Report } from './map/report.js';
import { Blocks, pagePieces, sizeOf } from './page.js';
import { headingOf, openingChoices, survey, timeZeroOf, type Wishes } from './survey.js';

export const MEGABYTE = 1e6;

export interface ResultsPage {
  readonly pieces: readonly string[];
  readonly frameCount: number;
  /** Says that frames were left out, if they were. */
  readonly thinning?: string;
}

/** The page opens on the frame `opening`, which it always holds. A file with no frames has none. */
export function resultsPage(
  results: Selafin,
  opening: number | undefined,
  mostBytes: number,
  wishes: Wishes,
): ResultsPage {
  const total = results.times.length;
  // A wrong name is told before the long work.
  openingChoices(results.file, survey(results, opening === undefined ? [] : [opening], wishes.dry), wishes);
  const blocks = new Blocks();
  const mesh = blocks.addMesh(results);
  const store = (frame: number): Report['frames'][number] => ({
    time: results.times[frame],
    blocks: results.variables.map((_, variable) => blocks.add(results.read(frame, variable), STEPS.values)),
  });
  if (opening !== undefined) store(opening);
  const [fixedBlocks, fixedBytes] = [blocks.elements.length, blocks.bytes];
  let otherBytes = 0;

  for (let stride = 1; ;) {
    const kept = opening === undefined ? [] : thin(total, stride, opening);
    blocks.truncate(fixedBlocks);
    const frames: Report['frames'][number][] = [];
    const fits = (): boolean => kept.length <= 1 || blocks.bytes + otherBytes <= mostBytes;
    while (frames.length < kept.length && fits()) frames.push(store(kept[frames.length]));
    if (fits()) {
      const thinning = kept.length < total ? describeThinning(kept.length, total, stride, mostBytes) : undefined;
      const contents = survey(results, kept, wishes.dry);
      const report: Report = {
        ...headingOf(results),
        notices: [...(thinning ? [thinning] : []), ...results.warnings],
        mesh,
        frames,
        timeZero: timeZeroOf(results),
        firstFrame: opening === undefined ? 0 : kept.indexOf(opening),
        contents,
        choices: openingChoices(results.file, contents, wishes),
      };
      const pieces = pagePieces(report, blocks);
      const size = sizeOf(pieces);
      if (size <= mostBytes) return { pieces, frameCount: kept.length, thinning };
      if (kept.length <= 1) throw tooLarge(results.file, size, mostBytes);
      otherBytes = Math.max(otherBytes, size - blocks.bytes - JSON.stringify(frames).length);
    }
    // The frames so far tell how many would fit.
    const bytesAFrame = (blocks.bytes - fixedBytes) / Math.max(frames.length, 1);
    const room = Math.max(mostBytes - fixedBytes - otherBytes, 1);
    stride = Math.max(stride + 1, Math.floor((total * bytesAFrame) / room));
    if (fixedBytes + otherBytes > mostBytes) stride = total;
  }
}

/** One frame in `stride` from the first, with the last and `opening`. A stride of them all leaves `opening` alone. */
export function thin(total: number, stride: number, opening: number): number[] {
  if (stride >= total) return [opening];
  return [...Array(total).keys()].filter((frame) => frame % stride === 0 || frame === total - 1 || frame === opening);
}

function describeThinning(kept: number, total: number, stride: number, mostBytes: number): string {
  return (
    `To stay within ${mostBytes / MEGABYTE} MB, the page holds ${kept} of the ${total} frames` +
    `${stride < total ? `, one in ${stride}, so its series may miss a peak` : ''}. ` +
    'For more, raise --max-size or choose fewer --variables.'
  );
}

function tooLarge(file: string, size: number, mostBytes: number): InputError {
  return new InputError(
    { file },
    `even with no more than one frame, the page needs more than ${mostBytes / MEGABYTE} MB.`,
    `Give --max-size=${Math.ceil((10 * size) / MEGABYTE) / 10} or more, or choose fewer --variables.`,
  );
}
