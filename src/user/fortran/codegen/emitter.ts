// The state of a translation. Nothing of the source enters the code but names, which the lexer limits to letters, digits
// and underscores, and numbers, which are parsed and printed again. All other text goes into the table of constants, K.
import type { Place } from '../../../errors.js';
import type { Local, Scope } from '../analysis/scope.js';
import { Fault } from '../fault.js';
import type { HostVariable } from '../host.js';

/** One function of the generated code. */
export class Frame {
  /** Run at the first call, for the variables that last. */
  readonly once: string[] = [];
  /** Run at every call. */
  readonly prologue: string[] = [];
  private readonly hostCopies = new Map<HostVariable, string>();
  private inUse = 0;
  private most = 0;

  /** A variable that is free again after the statement. */
  temporary(): string {
    this.most = Math.max(this.most, ++this.inUse);
    return `t${this.inUse}`;
  }

  startStatement(): void {
    this.inUse = 0;
  }

  /** The variable that keeps a host variable's storage for the rest of the call. */
  hostCopy(variable: HostVariable): string {
    const name = this.hostCopies.get(variable) ?? `h${this.hostCopies.size}`;
    this.hostCopies.set(variable, name);
    return name;
  }

  get declarations(): string {
    const temporaries = Array.from({ length: this.most }, (_, k) => `t${k + 1}`);
    return `let ${['line = 0', ...temporaries, ...this.hostCopies.values()].join(', ')};`;
  }
}

/** A statement that could not be translated, and that stops the run if it is reached. */
export interface Problem {
  readonly place: Place;
  readonly cause: string;
}

export interface Context {
  readonly emitter: Emitter;
  readonly scope: Scope;
  readonly frame: Frame;
  /** The counters of the implied loops of constructors and DATA, which hide variables of the same name. */
  readonly counters?: ReadonlyMap<string, string>;
}

export class Emitter {
  readonly constants: unknown[] = [];
  readonly places: Place[] = [];
  readonly problems: Problem[] = [];
  /** Declarations at the top level: variables that last, loops over arrays, and makers of structures. */
  readonly globals: string[] = [];
  /** Sets up modules, constants and common blocks. */
  readonly startUp = new Frame();
  readonly commonSizes = new Map<string, number>();
  /** The variables that have been used, each with the fault of its declaration, if it has one. */
  readonly declared = new Map<Local, Fault | undefined>();
  /** The external procedures that are called or passed, and the host's variables that are used. */
  readonly referenced = new Set<string>();
  private readonly frames = new Map<Scope, Frame>();
  private readonly names = new Map<object, string>();
  private count = 0;

  constant(value: unknown): string {
    return `K[${this.constants.push(value) - 1}]`;
  }

  unique(prefix: string): string {
    return `${prefix}$${++this.count}`;
  }

  /** The identifier of a variable, a procedure or a type. `first` runs if it had none yet. */
  identifier(thing: object, name: string, first?: (identifier: string) => void): string {
    let identifier = this.names.get(thing);
    if (!identifier) {
      this.names.set(thing, (identifier = this.unique(name)));
      try {
        first?.(identifier);
      } catch (error) {
        this.names.delete(thing);
        throw error;
      }
    }
    return identifier;
  }

  /** An expression that notes where the run is. */
  at(place: Place): string {
    if (this.places.at(-1) !== place) this.places.push(place);
    return `line = ${this.places.length - 1}`;
  }

  context(scope: Scope): Context {
    const shared = scope.unit.kind === 'module' || scope.unit.kind === 'blockdata';
    const frame = shared ? this.startUp : (this.frames.get(scope) ?? new Frame());
    this.frames.set(scope, frame);
    return { emitter: this, scope, frame };
  }

  /** The code that `translate` gives or, if it cannot, an expression that fails with the reason. */
  orFailure(place: Place, translate: () => string): string {
    try {
      return translate();
    } catch (error) {
      if (!(error instanceof Fault || error instanceof RangeError)) throw error;
      const cause = error instanceof Fault ? error.message : 'the statement is nested too deeply.';
      this.problems.push({ place, cause });
      return `rt.fault(${this.constant(cause)})`;
    }
  }
}
