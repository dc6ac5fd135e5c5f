import { UserError } from '../errors.js';
import type { HookCall, UserAnswer, UserRequest } from '../parallel/user-line.js';
import type { Rule } from './sense.js';

/** The main thread's end of the line to the first rank. */
export interface SolverLine {
  send(request: UserRequest): void;
  /** Blocks. */
  receive(): UserAnswer;
}

interface Lent {
  readonly values: Float64Array;
  readonly before: Float64Array;
  readonly writable: boolean;
}

/** One call of a hook during the run: the arrays that it has touched, and their way back. */
export class Visit {
  private readonly lent = new Map<string, Lent>();

  constructor(
    readonly call: HookCall,
    private readonly line: SolverLine,
    private readonly ruleFor: (name: string) => Rule | undefined,
  ) {}

  /** `fixed` stands for a field that the solver does not hold, as it never changes. */
  get(name: string, fixed?: () => Float64Array): Float64Array | undefined {
    const known = this.lent.get(name);
    if (known) return known.values;
    this.line.send({ kind: 'get', name });
    const answer = this.line.receive() ?? (fixed && { values: new Float64Array(fixed()), writable: false });
    if (answer) this.lent.set(name, { ...answer, before: answer.values.slice() });
    return answer?.values;
  }

  /** The second argument of the hook. */
  arrays(): object {
    const arrays: Record<string, unknown> = {};
    for (const name of this.call.names) {
      const [stem, index] = name.split('.');
      const [holder, key] = index === undefined ? [arrays, stem] : [(arrays[stem] ??= []), index];
      Object.defineProperty(holder, key, { enumerable: true, get: () => this.get(name) });
    }
    return arrays;
  }

  /** Sends back what has changed. `subject` names the hook in a message. */
  finish(subject: string, stop: string | undefined, data: unknown): void {
    const { step } = this.call;
    for (const [name, { values, before, writable }] of this.lent) {
      if (bytesOf(values).equals(bytesOf(before))) continue;
      if (!writable) throw new UserError(`${subject} changed ${name} in step ${step}, but may only read it.`);
      const rule = this.ruleFor(name);
      for (let k = 0; k < values.length; k++) {
        const value = values[k];
        if (Object.is(value, before[k])) continue;
        const fault = Number.isFinite(value) ? rule?.(value, k) : 'It must be a finite number.';
        if (!fault) continue;
        throw new UserError(
          `${subject} set entry ${k} (counted from 0) of ${name} to ${value} in step ${step}.\n${fault}`,
        );
      }
      this.line.send({ kind: 'set', name, values });
    }
    this.line.send({ kind: 'done', stop, data });
  }
}

function bytesOf({ buffer, byteOffset, byteLength }: Float64Array): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}
