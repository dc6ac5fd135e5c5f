import { UserError } from '../errors.js';
import type { Case } from '../model/case.js';
import type { Known } from '../model/user-code.js';
import { outputVariable } from '../output/variables.js';
import type { UserMoment } from '../parallel/user-line.js';
import type { Frame } from '../solver/observer.js';
import { findKeyword } from '../steering/names.js';
import { pathFrom } from '../steering/paths.js';
import type { Settings } from '../steering/settings.js';
import type { Steering } from '../steering/steering.js';
import type { Model, ModelBoundary, ModelMesh } from './hooks.js';
import type { Visit } from './visit.js';

const PRIVATE_VARIABLES = ['N', 'O', 'R', 'Z'];

export interface Voice {
  log(text: string): void;
  warn(text: string): void;
}

/** The `Model` that user code sees: the arrays being read at first, and the solver's during the run. */
export class ModelView implements Model {
  readonly settings: Settings;
  readonly known: Known = { time: 0 };
  /** Once it has been read. */
  case?: Case;
  stopReason?: string;
  /** By mnemonic: what is saved in place of the solver's values. */
  readonly outputs = new Map<string, Float64Array>();
  private visit?: Visit;
  private moment: UserMoment;

  constructor(
    readonly steering: Steering,
    private readonly voice: Voice,
  ) {
    this.settings = steering.settings;
    this.moment = { step: 0, time: 0, timeStep: this.settings['TIME STEP'], saved: false, listed: false };
  }

  /** Until `leave`, fields come from the solver. */
  enter(visit: Visit): void {
    this.visit = visit;
    this.moment = visit.call;
    for (const mnemonic of this.outputs.keys())
      if (!PRIVATE_VARIABLES.includes(mnemonic)) this.outputs.delete(mnemonic);
  }

  /** For a hook that is called between runs. */
  setClock(step: number, time: number): void {
    this.moment = { ...this.moment, step, time };
  }

  leave(): void {
    this.visit = undefined;
  }

  get mesh(): ModelMesh {
    const { x, y, corners } = this.need('mesh');
    return { nodeCount: x.length, triangleCount: corners.length / 3, x, y, corners };
  }

  get boundary(): ModelBoundary {
    return this.need('boundary');
  }

  get step(): number {
    return this.moment.step;
  }

  get time(): number {
    return this.case ? this.moment.time : this.need('time');
  }

  set time(time: number) {
    if (this.case) throw new UserError('model.time can be set only with the initial state.');
    this.known.time = time;
  }

  get timeStep(): number {
    return this.moment.timeStep;
  }

  get saved(): boolean {
    return this.moment.saved;
  }

  get listed(): boolean {
    return this.moment.listed;
  }

  get depth(): Float64Array {
    return this.field('depth');
  }

  get u(): Float64Array {
    return this.field('u');
  }

  get v(): Float64Array {
    return this.field('v');
  }

  get bottom(): Float64Array {
    return this.field('bottom');
  }

  get friction(): Float64Array {
    return this.field('friction');
  }

  get tracers(): readonly Float64Array[] {
    return this.case ? this.components('tracers', this.case.tracers?.length ?? 0) : this.need('tracers');
  }

  get inflows(): Float64Array {
    return this.fetch('inflows') ?? new Float64Array(0);
  }

  output(mnemonic: string): Float64Array {
    let values = this.outputs.get(mnemonic);
    if (values) return values;
    values = new Float64Array(this.mesh.nodeCount);
    if (!PRIVATE_VARIABLES.includes(mnemonic)) values.set(this.compute(mnemonic, values));
    this.outputs.set(mnemonic, values);
    return values;
  }

  path(keyword: string): string {
    const name = findKeyword(keyword, this.settings.release);
    const written = name && this.settings[name];
    if (!written || typeof written !== 'string') throw new UserError(`the steering file names no ${keyword}.`);
    return pathFrom(this.steering.file, written);
  }

  log(text: string): void {
    this.voice.log(text);
  }

  warn(text: string): void {
    this.voice.warn(text);
  }

  stop(reason: string): void {
    this.stopReason ??= reason || 'user code asked for it.';
  }

  private compute(mnemonic: string, spare: Float64Array): Float64Array {
    if (!this.case) throw new UserError(`model.output('${mnemonic}') is not known before the run starts.`);
    const variable = outputVariable(mnemonic, this.case);
    const { name, width } = variable.needs ?? {};
    const fields = name && width && this.fetch(`${name}.0`) ? { [name]: this.components(name, width) } : {};
    // Only what the variable reads is fetched.
    const frame = Object.create(this, { fields: { value: fields } }) as Frame;
    return variable.values(frame, this.case, spare);
  }

  private components(name: string, count: number): Float64Array[] {
    const list = new Array<Float64Array>(count);
    for (let k = 0; k < count; k++) {
      Object.defineProperty(list, k, { enumerable: true, get: () => this.fetch(`${name}.${k}`) });
    }
    return list;
  }

  private field(name: 'depth' | 'u' | 'v' | 'bottom' | 'friction'): Float64Array {
    return (this.case && this.fetch(name, () => this.need(name))) ?? this.need(name);
  }

  private fetch(name: string, fixed?: () => Float64Array): Float64Array | undefined {
    if (this.case && !this.visit)
      throw new UserError(`model.${name} can be read only while the run waits for the caller.`);
    return this.visit?.get(`model.${name}`, fixed);
  }

  private need<Name extends keyof Known>(name: Name): NonNullable<Known[Name]> {
    const value = this.known[name];
    if (value === undefined) throw new UserError(`model.${name} has not been read yet.`);
    return value;
  }
}
