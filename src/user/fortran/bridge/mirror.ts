// A variable of TELEMAC, as the Fortran holds it: a copy that is filled when a routine first touches it, and compared
// when the routine returns. So whatever is written either reaches the model or stops the run.
import { fault } from '../fault.js';
import type { BasicType } from '../host.js';
import { type Data, FortranArray } from '../runtime/arrays.js';
import type { Workspace } from './workspace.js';

/** What a variable stands for in one call. */
export interface Link<T = number> {
  /** Without them, the variable holds what it held. */
  readonly values?: ArrayLike<T>;
  /** Takes the values if they have changed. Without it, a change is an error. */
  write?(values: ArrayLike<T>, before: ArrayLike<T>): void;
}

/** The routines' own, to use as they like. */
export const SCRATCH: Link<never> = {};
/** To read as it was left. */
export const KEPT: Link<never> = {};

export function live(values: Float64Array): Link {
  return { values, write: (changed) => values.set(changed) };
}

export interface Storage<T = number> {
  link(workspace: Workspace): Link<T>;
  /** Needed if the link may have no values, or too few. */
  extents?(workspace: Workspace): readonly number[];
  /** What it holds at first, if not zeros. */
  start?(workspace: Workspace): ArrayLike<T>;
}

type Numbers = Float64Array | Int32Array;

function copyInto(target: Data, values: ArrayLike<unknown>): void {
  if (Array.isArray(target)) target.splice(0, values.length, ...Array.from(values));
  else (target as Numbers).set(values as ArrayLike<number>);
}

function same(a: Data, b: Data): boolean {
  if (Array.isArray(a)) return a.every((value, k) => value === b[k]);
  return Buffer.from((a as Numbers).buffer).equals(Buffer.from((b as Numbers).buffer));
}

export class Mirror {
  array = FortranArray.unallocated(1);
  /** The call in which it was last filled. */
  private call = -1;
  private link: Link<unknown> = SCRATCH;
  private data?: Data;
  private before: Data = [];

  constructor(
    private readonly workspace: Workspace,
    readonly name: string,
    private readonly type: BasicType,
    private readonly storage?: Storage<unknown>,
  ) {}

  open(): FortranArray {
    if (this.call !== this.workspace.call && this.storage) this.fill(this.storage);
    return this.array;
  }

  commit(): void {
    const { link, data, before, array, name } = this;
    if (!data || link === SCRATCH || (array.data === data && same(data, before))) return;
    if (!link.write || array.data !== data) fault(`${name} has been changed, which this routine cannot do here.`);
    link.write(data, before);
  }

  private fill(storage: Storage<unknown>): void {
    const { workspace } = this;
    const link = (this.link = workspace.explaining(this.name, () => storage.link(workspace)));
    if (!this.data) {
      const extents = storage.extents?.(workspace) ?? [link.values?.length ?? 0];
      const size = extents.reduce((product, extent) => product * extent);
      const allocate = (): Data =>
        this.type === 'character'
          ? new Array(size).fill('')
          : new (this.type === 'double' ? Float64Array : Int32Array)(size);
      [this.data, this.before] = [allocate(), allocate()];
      this.array = new FortranArray(this.data, extents);
      if (storage.start) copyInto(this.data, storage.start(workspace));
    }
    const { values } = link;
    if (values)
      copyInto(this.data, values.length > this.data.length ? Array.from(values).slice(0, this.data.length) : values);
    if (link !== SCRATCH) copyInto(this.before, this.data);
    this.call = workspace.call;
    workspace.touched.push(this);
  }
}
