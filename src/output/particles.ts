import type { Case } from '../model/case.js';
import { PLACE_WIDTH } from '../model/particles/load.js';
import type { OilBalance } from '../physics/particles/kind.js';
import type { Census } from '../physics/particles/particles.js';
import type { ParticlesReport } from '../solver/observer.js';
import { RecordFile } from './record-file.js';
import { real } from './text.js';

const FRENCH = 1;

/** The DROGUES FILE, in Tecplot's format and TELEMAC's columns, and the listing's lines on particles. */
export class ParticlesOutput {
  private readonly file?: RecordFile;
  private census?: Census;

  constructor(private readonly model: Case) {
    if (model.droguesFile) this.file = new RecordFile(model.droguesFile, 'the drogues file');
  }

  add({ time, places, census }: ParticlesReport): void {
    this.census = census;
    if (!this.file) return;
    // The header comes even without particles, so that the tracks of an earlier run are not taken for this one's.
    if (!this.file.isOpen) this.file.append(Buffer.from(this.header()));
    if (places?.length) this.file.append(Buffer.from(this.zone(time, places)));
  }

  /** The listing's lines on the latest report. */
  lines(): string[] {
    if (!this.census) return [];
    const { released, present, oil } = this.census;
    return [`PARTICLES: ${present} IN THE DOMAIN, OF ${released} RELEASED`, ...(oil?.released ? oilBalance(oil) : [])];
  }

  close(): void {
    this.file?.close();
  }

  private header(): string {
    const title = this.model.settings.LANGUAGE === FRENCH ? 'FICHIER DES FLOTTEURS' : 'DROGUES FILE';
    return `TITLE = "${title}"\nVARIABLES = "LABELS","${'X'.padEnd(32)}","${'Y'.padEnd(32)}","COLOUR"\n`;
  }

  private zone(time: number, places: Float64Array): string {
    const column = (value: number, width: number, decimals = 0): string => value.toFixed(decimals).padStart(width);
    const [clock, unit] = [column(time, 12, 4), this.model.spill ? 'seconds' : 'SECONDS'];
    const lines = [
      `ZONE DATAPACKING=POINT, T="G_${clock} ${unit}", I=${column(places.length / PLACE_WIDTH, 4)}, SOLUTIONTIME=${clock}\n`,
    ];
    for (let at = 0; at < places.length; at += PLACE_WIDTH) {
      const [, tag, x, y, colour] = places.subarray(at, at + PLACE_WIDTH);
      lines.push(`${column(tag, 6)},${column(x, 16, 8)},${column(y, 16, 8)},${column(colour, 2)}\n`);
    }
    return lines.join('');
  }
}

function oilBalance({ released, afloat, stranded, dissolved, evaporated, left }: OilBalance): string[] {
  const line = (label: string, mass: number): string =>
    `    ${label.padEnd(24)}: ${real(mass)} KG ${((100 * mass) / released).toFixed(4).padStart(9)} %`;
  return [
    'BALANCE OF OIL SPILL',
    line('INITIAL MASS', released),
    line('MASS OF SPILL', afloat),
    line('STRANDED MASS', stranded),
    line('DISSOLVED MASS', dissolved),
    line('EVAPORATED MASS', evaporated),
    line('MASS THAT HAS LEFT', left),
    `    ${'RELATIVE ERROR ON OIL'.padEnd(24)}: ${real(1 - (afloat + stranded + dissolved + evaporated + left) / released)}`,
  ];
}
