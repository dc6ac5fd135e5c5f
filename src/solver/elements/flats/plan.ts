import type { Case } from '../../../model/case.js';
import { masksTriangles, TidalFlats, tidalFlatsOption } from '../../../steering/rules/elements.js';
import type { FlatsContext, WeightedFlats } from './flats.js';
import { maskedFlats } from './masking.js';
import { porousFlats } from './porosity.js';
import { findSills } from './sills.js';

export type AttachFlats = (context: FlatsContext) => WeightedFlats;

/** Holds what must outlast a subdomain. Returns nothing unless triangles are weighted. */
export function planFlats(model: Case): AttachFlats | undefined {
  const { settings, mesh, bottom } = model;
  const option = tidalFlatsOption(settings);
  if (option === TidalFlats.porous) return porousFlats;
  if (!masksTriangles(settings)) return undefined;
  const sills = option === TidalFlats.masked ? findSills(mesh, bottom) : undefined;
  return (context) => maskedFlats(context, sills);
}
