import type { Case } from '../../../model/case.js';
import { TidalFlats, tidalFlatsOption } from '../../../steering/rules/elements.js';
import type { FlatsContext, WeightedFlats } from './flats.js';
import { maskedFlats } from './masking.js';
import { porousFlats } from './porosity.js';
import { findSills } from './sills.js';

export type AttachFlats = (context: FlatsContext) => WeightedFlats;

/** Holds what must outlast a subdomain. Returns nothing unless triangles are weighted. */
export function planFlats({ settings, mesh, bottom }: Case): AttachFlats | undefined {
  const option = tidalFlatsOption(settings);
  if (option === TidalFlats.porous) return porousFlats;
  if (option !== TidalFlats.masked) return undefined;
  const sills = findSills(mesh, bottom);
  return (context) => maskedFlats(context, sills);
}
