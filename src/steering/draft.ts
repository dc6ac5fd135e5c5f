import { InputError, describePlace, type Place } from '../errors.js';
import { namesUserCode } from './conditions.js';
import type { Value } from './keyword.js';
import { KEYWORDS } from './keywords/index.js';
import { KEYWORD_ENTRIES } from './names.js';
import { type Attempt, attemptOf, type Rehearsal } from './rehearsal.js';
import { isRelease8, type Release } from './release.js';
import type { KeywordName, Settings } from './settings.js';

/** A steering file while it is read and checked. */
export class Draft {
  /** The line of each keyword that was given. */
  readonly lines = new Map<KeywordName, number>();
  /** The keywords of one value that were given several, which only matters if they act. */
  readonly overfilled = new Set<KeywordName>();
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  readonly attempt: Attempt;
  private readonly values: Record<string, Value>;

  constructor(
    readonly file: string,
    release: Release,
    private readonly callerHasHooks = false,
    readonly rehearsal?: Rehearsal,
  ) {
    this.attempt = attemptOf(rehearsal);
    this.values = { release };
    for (const [name] of KEYWORD_ENTRIES) this.values[name] = copyOf(this.defaultOf(name));
  }

  defaultOf(name: KeywordName): Value {
    const keyword = KEYWORDS[name];
    return isRelease8(this.settings) ? (keyword.default8 ?? keyword.default) : keyword.default;
  }

  get settings(): Settings {
    return this.values as Settings;
  }

  get hasUserCode(): boolean {
    return this.callerHasHooks || namesUserCode(this.settings);
  }

  set(name: KeywordName, value: Value): void {
    this.values[name] = value;
  }

  /** A run stops here. A rehearsal goes on, as if the keywords at fault had their defaults. */
  refuse(error: InputError, ...atFault: KeywordName[]): void {
    this.attempt(() => {
      throw error;
    });
    for (const name of atFault) {
      this.set(name, copyOf(this.defaultOf(name)));
      this.rehearsal?.distrust(name);
    }
  }

  isGiven(name: KeywordName): boolean {
    return this.lines.has(name);
  }

  placeOf(name: KeywordName): Place {
    const line = this.lines.get(name);
    return line === undefined ? { file: this.file } : { file: this.file, line };
  }

  warn(place: Place, text: string): void {
    this.warnings.push(`${describePlace(place)}: ${text}`);
  }

  error(name: KeywordName, cause: string, remedy?: string): InputError {
    return new InputError(this.placeOf(name), cause, remedy);
  }
}

/** Lists are copied, so that no two models share one. */
function copyOf(value: Value): Value {
  return typeof value === 'object' ? [...value] : value;
}
