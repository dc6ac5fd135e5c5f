/** The releases of TELEMAC whose defaults and conventions a model may follow. */
export const RELEASES = ['7.0', '8.4', '9.0'] as const;

export type Release = (typeof RELEASES)[number];

/** Release 9 keeps the conventions of release 8. */
export function isRelease8({ release }: { readonly release: Release }): boolean {
  return release !== '7.0';
}
