// The state of one model's Fortran: its variables, its files, and the hook in which it is running.
import { InputError, UserError } from '../../../errors.js';
import type { Surface } from '../../../mesh/sphere.js';
import type { Boundary } from '../../../mesh/boundary.js';
import type { Case } from '../../../model/case.js';
import { isRelease8 } from '../../../steering/release.js';
import type { Settings } from '../../../steering/settings.js';
import type { Steering } from '../../../steering/steering.js';
import type { Hooks } from '../../hooks.js';
import type { ModelView } from '../../model-view.js';
import { Fault, fault } from '../fault.js';
import type { Type } from '../host.js';
import { cell, type Data, type FortranArray, type Reference } from '../runtime/arrays.js';
import { Files, STANDARD_OUTPUT } from '../runtime/io/files.js';
import type { Procedure, Translation } from '../translate.js';
import { connectFiles, locateFile } from './files.js';
import type { Mirror } from './mirror.js';
import type { BiefObject } from './objects.js';
import { argumentsOf } from './routines.js';

export type HookName = Exclude<keyof Hooks, 'close'>;
export type ValuesOf<Hook extends HookName> = Parameters<NonNullable<Hooks[Hook]>>[1];

export interface Definition {
  readonly type: Type;
  readonly rank: number;
  /** Called once. What it returns gives the variable's storage, up to date. */
  make(workspace: Workspace, name: string): () => Reference;
}

export class Workspace {
  readonly settings: Settings;
  readonly release8: boolean;
  readonly files: Files;
  /** Both are there before any routine runs. */
  translation!: Translation;
  model!: ModelView;
  hook?: HookName;
  /** Counts the calls. */
  call = 0;
  readonly touched: Mirror[] = [];
  private values: unknown;
  private procedures?: ReadonlyMap<string, Procedure>;
  private readonly variables = new Map<string, () => Reference>();
  private readonly memory = new Map<unknown, unknown>();
  /** Those that a pointer may reach, with no word to us. */
  private readonly pointedTo = new Set<Mirror>();

  constructor(
    readonly steering: Steering,
    /** All of the Fortran's text. */
    readonly text: string,
    private readonly definitions: Readonly<Record<string, Definition>>,
  ) {
    this.settings = steering.settings;
    this.release8 = isRelease8(steering.settings);
    this.files = new Files({ print: (line) => this.model.log(line), locate: (name) => locateFile(steering, name) });
    connectFiles(this.files, steering);
  }

  get mesh(): Surface {
    return this.model.known.mesh as Surface;
  }

  get nodeCount(): number {
    return this.mesh.x.length;
  }

  get triangleCount(): number {
    return this.mesh.corners.length / 3;
  }

  get boundary(): Boundary {
    return this.model.known.boundary ?? fault('the boundary is not known before the coordinates are.');
  }

  get case(): Case {
    return this.model.case ?? fault('this is not known before the run starts.');
  }

  /** Finite volumes move the clock on at the end of a step, and finite elements at its start. */
  get time(): number {
    const { model, hook } = this;
    const ended = hook === 'tracerTerms' || hook === 'particles' || hook === 'beforeOutput' || hook === 'afterStep';
    return model.case?.method === 'volumes' && model.step > 0 && !ended ? model.time - model.timeStep : model.time;
  }

  /** Whether the user has written this routine. */
  has(routine: string): boolean {
    return this.translation.units.has(routine);
  }

  /** The second argument of the hook, if that is the one in hand. */
  in<Hook extends HookName>(hook: Hook): ValuesOf<Hook> | undefined {
    return this.hook === hook ? (this.values as ValuesOf<Hook>) : undefined;
  }

  /** What `make` gave when it was first called. */
  once<T>(make: (workspace: Workspace) => T): T {
    if (!this.memory.has(make)) this.memory.set(make, make(this));
    return this.memory.get(make) as T;
  }

  /** A name may end in %R or %I. */
  variable(path: string): Reference {
    const [name, component] = path.split('%');
    const storage = this.variables.get(name) ?? this.definitions[name].make(this, name);
    this.variables.set(name, storage);
    return component ? (storage().value as BiefObject)[component as 'R' | 'I'] : storage();
  }

  numbers(path: string): Float64Array {
    return (this.variable(path) as FortranArray).data as Float64Array;
  }

  object(name: string): BiefObject {
    return this.variable(name).value as BiefObject;
  }

  /** The model's refusal to give a field becomes a fault of the statement that asked for it. */
  explaining<T>(name: string, action: () => T): T {
    try {
      return action();
    } catch (error) {
      const refused = error instanceof UserError && !(error instanceof InputError);
      throw refused ? new Fault(`${name} cannot be used in this routine: ${error.message}`) : error;
    }
  }

  enter(model: ModelView, hook: HookName, values: unknown): void {
    [this.model, this.hook, this.values] = [model, hook, values];
  }

  /** Does the work of a routine, if the user has written it, and then passes on what it has changed. */
  perform(routine: string, work: () => unknown = () => this.run(routine)): void {
    const place = this.translation.units.get(routine)?.place;
    if (!place) return;
    this.call++;
    try {
      for (const mirror of this.pointedTo) refresh(mirror);
      work();
      for (const mirror of this.touched.splice(0)) mirror.commit();
    } catch (error) {
      throw error instanceof Fault ? new InputError(place, `in ${routine}, ${error.message}`) : error;
    } finally {
      this.files.flush();
    }
  }

  /** Calls a routine of the user's with TELEMAC's arguments. Those that are not variables are given, in order. */
  run(routine: string, ...given: Reference[]): unknown {
    this.procedures ??= this.translation.link({
      files: this.files,
      commons: { INFO: [this.settings.LANGUAGE, STANDARD_OUTPUT] },
      pointedTo: (data) => this.notePointer(data),
    });
    const dummies = this.translation.units.get(routine)?.dummies ?? [];
    let next = 0;
    const args = argumentsOf(routine, this.release8).map((name, k) => {
      if (name === 'integer' || name === 'double') return given[next++];
      if (name === '-') return undefined;
      return dummies[k]?.type ? this.variable(name) : cell(0);
    });
    return this.procedures.get(routine)?.(...args);
  }

  private notePointer(data: Data): void {
    const mirror = this.touched.find(({ array }) => array.data === data);
    if (mirror) this.pointedTo.add(mirror);
  }
}

/** A variable that cannot be had in this hook stays as it is. */
function refresh(mirror: Mirror): void {
  try {
    mirror.open();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
  }
}
