import { Fault } from '../../fault.js';

/** A failure that END=, ERR= or IOSTAT= can catch. The status is negative at the end of a file. */
export class TransferFault extends Fault {
  constructor(
    cause: string,
    readonly status = 5000,
  ) {
    super(cause);
  }
}

/** The status of a failure that the statement catches. Any other failure goes on. */
export function statusOf(error: unknown, catchesEnd: boolean, catchesError: boolean): number {
  if (error instanceof TransferFault && (error.status < 0 ? catchesEnd : catchesError)) return error.status;
  throw error;
}
