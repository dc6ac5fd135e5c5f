// Drogues and oil. In FLOT and OIL_FLOT these are the routine's own, and its duty passes on what has changed.
import type { OilSpill } from '../../../../formats/oil-spill.js';
import { fault } from '../../fault.js';
import { FortranArray } from '../../runtime/arrays.js';
import { SCRATCH, type Storage } from '../mirror.js';
import { OIL_PART } from '../objects.js';
import type { Definition, Workspace } from '../workspace.js';
import { array, type Definitions, fixed, integer, integers, reals, scalar, scratch, unavailable } from './define.js';

interface OilComponent {
  MASS: number;
  TB: number;
  SOL: number;
}

export interface OilParticle extends Record<
  'ID' | 'STATE' | 'XOIL' | 'YOIL' | 'MASS' | 'MASS0' | 'MASS_EVAP' | 'MASS_DISS' | 'SURFACE',
  number
> {
  readonly COMPO: FortranArray<OilComponent>;
  readonly HAP: FortranArray<OilComponent>;
}

function own(
  columns = 1,
  count = ({ settings }: Workspace): number => columns * settings['NUMBER OF DROGUES'],
): Storage {
  return {
    extents: (w) => [count(w)],
    link: ({ hook }) => (hook === 'particles' ? SCRATCH : unavailable('The particles', 'in FLOT and OIL_FLOT')),
  };
}

export function spillOf(workspace: Workspace): OilSpill {
  return workspace.in('particles')?.spill ?? fault('the oil can be used only in OIL_FLOT.');
}

export function oilParticles(workspace: Workspace): FortranArray<OilParticle> {
  const { insoluble, soluble } = spillOf(workspace);
  const components = ({ length }: readonly unknown[]): FortranArray<OilComponent> =>
    new FortranArray(Array.from({ length }, () => ({ MASS: 0, TB: 0, SOL: 0 })));
  const zeros = Object.fromEntries([...OIL_PART.components.keys()].map((name) => [name, 0])) as unknown as OilParticle;
  const particle = (): OilParticle & { SHPOIL: FortranArray } => ({
    ...zeros,
    SHPOIL: new FortranArray(new Float64Array(3)),
    COMPO: components(insoluble),
    HAP: components(soluble),
  });
  return new FortranArray(Array.from({ length: workspace.settings['NUMBER OF DROGUES'] }, particle));
}

const ofSpill = (get: (oil: OilSpill) => number): Definition =>
  scalar('double', (workspace) => get(spillOf(workspace)));
const ofComponents = (get: (oil: OilSpill) => number[]): Definition =>
  array(
    'double',
    fixed((workspace) => get(spillOf(workspace))),
  );

export const PARTICLE_VARIABLES: Definitions = {
  NFLOT: array(
    'integer',
    own(1, () => 1),
    0,
  ),
  XFLOT: reals(own()),
  YFLOT: reals(own()),
  SHPFLO: reals(own(3)),
  TAGFLO: integers(own()),
  CLSFLO: integers(own()),
  ELTFLO: integers(own()),
  // TELEMAC counts the algae's past from this step. Here each counts its own from its release.
  ALGAE_START: array('integer', { ...scratch(() => [1]), start: () => [1] }, 0),

  PARTICULES: { type: OIL_PART, rank: 1, make: (workspace) => () => workspace.once(oilParticles) },
  VOLDEV: ofSpill(({ volume }) => volume),
  RHO_OIL: ofSpill(({ density }) => density),
  AREA: ofSpill(({ area }) => area),
  ETAL: integer((workspace) => spillOf(workspace).spreading),
  NB_COMPO: integer((workspace) => spillOf(workspace).insoluble.length),
  NB_HAP: integer((workspace) => spillOf(workspace).soluble.length),
  FMCOMPO: ofComponents(({ insoluble }) => insoluble.map(({ share }) => share)),
  TBCOMPO: ofComponents(({ insoluble }) => insoluble.map(({ boilingPoint }) => boilingPoint)),
  FMHAP: ofComponents(({ soluble }) => soluble.map(({ share }) => share)),
  TBHAP: ofComponents(({ soluble }) => soluble.map(({ boilingPoint }) => boilingPoint)),
  SOLU: ofComponents(({ soluble }) => soluble.map(({ solubility }) => solubility)),
};
