// Puts a report, its arrays and the bundled script in one HTML file.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { deflateRawSync } from 'node:zlib';
import { encode, STEPS } from './map/codec.js';
import type { Plan } from './map/plan.js';
import type { Report } from './map/report.js';
import { escapeMarkup } from './map/svg.js';

/** A file of an installed package, or of this one's build. */
export function packagedFile(specifier: string): Buffer {
  return readFileSync(createRequire(import.meta.url).resolve(specifier));
}

/** The arrays of a page. One that comes again, as the bottom does in every frame, is stored once. */
export class Blocks {
  readonly elements: string[] = [];
  bytes = 0;
  private readonly numbers = new Map<string, number>();

  /** Returns the block's number. With no `steps`, the values are whole numbers. */
  add(values: Float64Array | Int32Array, steps?: number): number {
    const digest = createHash('sha256').update(`${steps}`).update(values).digest('base64');
    const known = this.numbers.get(digest);
    if (known !== undefined) return known;
    const packed = deflateRawSync(encode(values, steps), { level: 4 }).toString('base64');
    const element = `<script type="text/plain" class="block">${packed}</script>\n`;
    this.bytes += element.length;
    this.numbers.set(digest, this.elements.length);
    return this.elements.push(element) - 1;
  }

  addMesh({ x, y, corners }: Pick<Plan, 'x' | 'y' | 'corners'>): Report['mesh'] {
    return { x: this.add(x, STEPS.coordinates), y: this.add(y, STEPS.coordinates), corners: this.add(corners) };
  }

  /** Forgets all but the first blocks. */
  truncate(count: number): void {
    for (const element of this.elements.splice(count)) this.bytes -= element.length;
    for (const [digest, number] of this.numbers) if (number >= count) this.numbers.delete(digest);
  }
}

/** The page's policy lets no script run but its own, and nothing be fetched. */
export function pagePieces(report: Report, blocks: Blocks): string[] {
  const [script, style, body] = ['js', 'css', 'html'].map((kind) => packagedFile(`#dist/page/page.${kind}`).toString());
  const digest = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; script-src 'sha256-${digest}'; style-src 'unsafe-inline'; img-src data:`;
  return [
    `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(report.title)}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
${body}
<script type="application/json" id="report">${JSON.stringify(report).replaceAll('<', '\\u003c')}</script>
`,
    ...blocks.elements,
    `<script>${script}</script>\n</html>\n`,
  ];
}

export function sizeOf(pieces: readonly string[]): number {
  return pieces.reduce((sum, piece) => sum + Buffer.byteLength(piece), 0);
}
