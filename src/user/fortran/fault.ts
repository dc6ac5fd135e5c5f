/**
 * Something wrong in the user's Fortran, raised where its file and line are not at hand. Whoever translates or runs the
 * statement adds them.
 */
export class Fault extends Error {}

export function fault(cause: string): never {
  throw new Fault(cause);
}

export function unsupported(what: string): never {
  return fault(`${what} is not supported in user Fortran.`);
}
