/** What loading has to tell the user, gathered for the Case. */
export interface Remarks {
  readonly notes: string[];
  readonly warnings: string[];
}
