// What a PARAMETER ESTIMATION tells: in the listing, in a table of its iterations, and as a geometry with the friction.
import type { Case } from '../model/case.js';
import type { Estimation } from '../model/estimation.js';
import { RecordFile } from './record-file.js';
import { ResultsWriter } from './results.js';
import { oneLine, real } from './text.js';

export interface Iteration {
  readonly parameters: readonly number[];
  readonly cost: number;
  readonly relativeCost: number;
  readonly errors: readonly number[];
}

const HEADINGS = [
  'PARAMETER ESTIMATION',
  'IDENTIFICATION OF FRICTION',
  'ITERATION',
  'COST',
  'ERROR ON H (M)',
  'ERROR ON U (M/S)',
  'ERROR ON V (M/S)',
];

export class EstimationOutput {
  private readonly table?: RecordFile;
  private count = 0;

  constructor(
    private readonly model: Case,
    private readonly estimation: Estimation,
    private readonly log: (text: string) => void,
  ) {
    if (estimation.tableFile) this.table = new RecordFile(estimation.tableFile, 'the table of the estimation');
  }

  add({ parameters, cost, relativeCost, errors }: Iteration): void {
    const { zones } = this.estimation;
    this.log(
      [
        ` PARAMETER ESTIMATION, ITERATION ${++this.count}`,
        ` COST FUNCTION = ${real(cost)}    RELATIVE COST FUNCTION: ${real(relativeCost)}`,
        ...['H', 'U', 'V'].map((name, k) => ` MAX ERROR ON ${name} = ${real(errors[k])}`),
        ...this.zoneLines(parameters),
        '',
      ].join('\n'),
    );
    const quoted = (text: string): string => `'${oneLine(text).replaceAll("'", "''")}'`;
    const headings = [
      ...[this.model.settings.TITLE, ...HEADINGS].map(quoted),
      ...zones.map((zone) => `'FRICTION ZONE ' ${zone}`),
    ];
    const row = [this.count, relativeCost, ...errors, ...parameters].join(' ');
    this.table?.append(Buffer.from([...(this.count === 1 ? headings : []), row, ''].join('\n')));
  }

  finish(fitted: Case, parameters: readonly number[]): void {
    this.log([' THE RUN BELOW HAS', ...this.zoneLines(parameters), ''].join('\n'));
    const { frictionFile } = this.estimation;
    if (!frictionFile) return;
    const geometry = new ResultsWriter({
      ...fitted,
      resultsFile: frictionFile,
      outputVariables: ['B', 'W'],
      carriedVariables: [],
    });
    try {
      geometry.write({ ...fitted.initial, step: 0, time: 0, saved: true, printed: false, fields: {} });
    } finally {
      geometry.close();
    }
  }

  close(): void {
    this.table?.close();
  }

  private zoneLines(parameters: readonly number[]): string[] {
    return this.estimation.zones.map((zone, k) => ` FRICTION OF ZONE ${zone} : ${real(parameters[k])}`);
  }
}
