import { UserError } from '../errors.js';
import type { SelafinHeader } from '../formats/selafin-write.js';
import type { Surface } from '../mesh/sphere.js';
import type { Case } from '../model/case.js';
import type { Frame } from '../solver/observer.js';
import { type FrameFile, startMed, startSelafin } from './frame-files.js';
import { RecordFile } from './record-file.js';
import { type OutputVariable, outputVariable } from './variables.js';

const LARGEST_SINGLE = 3.4028234e38;

/** The last frame of the results file. */
export interface WrittenFrame {
  readonly frameCount: number;
  readonly time: number;
  readonly doublePrecision: boolean;
  /** By mnemonic, before any rounding to single precision. */
  readonly variables: ReadonlyMap<string, { readonly name: string; readonly values: Float64Array }>;
}

/** The RESULTS FILE. It is opened when the first frame arrives, and is a valid file after each. */
export class ResultsWriter {
  last?: WrittenFrame;
  private readonly file: RecordFile;
  private frames?: FrameFile;
  private readonly variables: readonly OutputVariable[];
  private readonly spares: readonly Float64Array[];
  private readonly doublePrecision: boolean;

  constructor(private readonly model: Case) {
    this.file = new RecordFile(model.resultsFile, 'the results file');
    this.variables = [
      ...model.outputVariables.map((mnemonic) => outputVariable(mnemonic, model)),
      ...(model.carriedVariables ?? []).map(({ name, unit, values }) => ({ name, unit, values: () => values })),
    ];
    this.spares = this.variables.map(() => new Float64Array(model.mesh.nodeCount));
    this.doublePrecision = model.settings['RESULTS FILE FORMAT'] !== 'SERAFIN';
  }

  write(frame: Frame): void {
    const fields = this.variables.map((variable, i) => variable.values(frame, this.model, this.spares[i]));
    fields.forEach((field, i) => this.checkRange(field, this.variables[i], frame.time));
    const start = this.model.settings['RESULTS FILE FORMAT'] === 'MED' ? startMed : startSelafin;
    this.frames ??= start(this.file, this.header());
    this.frames.append(frame.time, fields);
    this.last = {
      frameCount: (this.last?.frameCount ?? 0) + 1,
      time: frame.time,
      doublePrecision: this.doublePrecision,
      variables: new Map(
        this.model.outputVariables.map((mnemonic, i) => [
          mnemonic,
          { name: this.variables[i].name, values: fields[i] },
        ]),
      ),
    };
  }

  close(): void {
    (this.frames ?? this.file).close();
  }

  /** What the file holds so far, as a sentence. Undefined before the first frame. */
  describe(): string | undefined {
    if (!this.last) return undefined;
    const { frameCount, time } = this.last;
    const frames = frameCount === 1 ? '1 frame' : `${frameCount} frames`;
    return `${this.model.resultsFile} holds ${frames}, up to t = ${Number(time.toPrecision(10))} s.`;
  }

  private header(): SelafinHeader {
    const { settings, mesh, geometry, boundary } = this.model;
    const date = [...settings['ORIGINAL DATE OF TIME'].slice(0, 3), ...settings['ORIGINAL HOUR OF TIME'].slice(0, 3)];
    const { x, y } = (mesh as Surface).degrees ?? mesh;
    return {
      title: settings.TITLE,
      variables: this.variables,
      doublePrecision: this.doublePrecision,
      x,
      y,
      corners: geometry.corners,
      boundaryNodes: boundary.node,
      origin: geometry.origin,
      date: date.some((part) => part !== 0) ? date : undefined,
    };
  }

  /** A diverging run overflows single precision well before the solver's own numbers stop being finite. */
  private checkRange(field: Float64Array, { name }: OutputVariable, time: number): void {
    const node = firstBeyond(field, this.doublePrecision ? Number.MAX_VALUE : LARGEST_SINGLE);
    if (node < 0) return;
    const { x, y } = this.model.mesh;
    throw new UserError(
      `The run has diverged: at t = ${time} s, ${name} is ${field[node]} at node ${node + 1} (x = ${x[node]}, y = ${y[node]}).\n` +
        'Check the mesh and the boundary values near that node, or take a shorter TIME STEP.',
    );
  }
}

function firstBeyond(values: Float64Array, limit: number): number {
  for (let i = 0; i < values.length; i++) if (!(Math.abs(values[i]) <= limit)) return i;
  return -1;
}
