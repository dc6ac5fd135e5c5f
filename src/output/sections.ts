import type { Case } from '../model/case.js';
import type { SectionsReport } from '../solver/observer.js';
import { RecordFile } from './record-file.js';
import { oneLine, real } from './text.js';

/** TELEMAC starts a new line after so many, and scripts that read its file expect that. */
const VALUES_A_LINE = 4;

/** The discharges through the control sections, for the listing and the SECTIONS OUTPUT FILE, in Tecplot's format. */
export class SectionsOutput {
  private readonly file?: RecordFile;
  private latest?: SectionsReport;

  constructor(private readonly model: Case) {
    if (model.sectionsFile) this.file = new RecordFile(model.sectionsFile, 'the sections output file');
  }

  add(report: SectionsReport): void {
    this.latest = report;
    if (!this.file) return;
    const values = [report.time, ...report.discharges];
    const row = values.map((value, k) => {
      const endsLine = k === values.length - 1 || k % VALUES_A_LINE === VALUES_A_LINE - 1;
      return ` ${value.toPrecision(14).toUpperCase().padStart(21)}${endsLine ? '\n' : ''}`;
    });
    this.file.append(Buffer.from((this.file.isOpen ? '' : this.header()) + row.join('')));
  }

  /** The listing's lines on the latest report. */
  lines(): string[] {
    if (!this.latest) return [];
    const { discharges, volumes } = this.latest;
    return (this.model.sections ?? []).flatMap(({ name, start, end }, k) => {
      const [from, to] = [start, end].map((node) => String(node + 1).padStart(5));
      const label = name === undefined ? `BETWEEN POINTS ${from} AND ${to}` : `NAME ${oneLine(name)}`;
      return [
        `CONTROL SECTION NUMBER ${String(k + 1).padStart(2)} (${label})`,
        `    DISCHARGE: ${real(discharges[k])}`,
        ...(volumes
          ? [
              `    NEGATIVE VOLUME THROUGH THE SECTION: ${real(volumes.negative[k])}`,
              `    POSITIVE VOLUME THROUGH THE SECTION: ${real(volumes.positive[k])}`,
            ]
          : []),
      ];
    });
  }

  close(): void {
    this.file?.close();
  }

  private header(): string {
    const { settings, sections = [] } = this.model;
    const names = sections.map(({ name }, k) => columnName(name ?? `SECTION_${k + 1}`));
    return ` TITLE = ${quoted(`FLUXES FOR ${settings.TITLE.trim()}`)}\n VARIABLES = TIME ${names.join(' ')}\n`;
  }
}

/** One column whatever it holds, and no formula to a spreadsheet. */
function columnName(name: string): string {
  return /^\p{L}[\p{L}\d_.-]*$/u.test(name) ? name : quoted(name.replace(/^\s*[=+@-]/, "'$&"));
}

function quoted(text: string): string {
  return `"${oneLine(text).replaceAll('"', "'").replaceAll('\\', '/')}"`;
}
