/** Where bad input was found. */
export interface Place {
  readonly file: string;
  readonly line?: number;
}

/** A failure that the user can act on. The command prints its message alone, with no stack trace. */
export class UserError extends Error {
  override name = 'UserError';
}

/** Bad input, as "file, line 12: cause. Remedy." */
export class InputError extends UserError {
  constructor(place: Place, cause: string, remedy?: string) {
    super(`${describePlace(place)}: ${cause}${remedy ? `\n${remedy}` : ''}`);
  }
}

export function describePlace({ file, line }: Place): string {
  return line ? `${file}, line ${line}` : file;
}
