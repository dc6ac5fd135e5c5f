import { asList } from './keyword.js';
import { isRelease8 } from './release.js';
import type { Settings } from './settings.js';

/** The circumstances in which a keyword has no effect, as the listing and the keyword page word them. */
export const CONDITIONS = {
  volumes: 'with finite volumes',
  elements: 'with finite elements',
  waveEquation: 'with the wave equation',
  fixedStepElements: 'with finite elements and a fixed time step',
  inviscidVolumes: 'with a finite-volume scheme that is not kinetic, in release 7.0',
  continued: 'in a continued computation',
  restNotUsed: 'in a continued computation',
  notContinued: 'without COMPUTATION CONTINUED',
  noInitialElevation: "unless INITIAL CONDITIONS = 'CONSTANT ELEVATION'",
  noInitialDepth: "unless INITIAL CONDITIONS = 'CONSTANT DEPTH'",
  noReference: 'without VALIDATION or PARAMETER ESTIMATION',
  noLimits: 'without CONTROL OF LIMITS',
  noSteadyStop: 'without STOP IF A STEADY STATE IS REACHED',
  noSections: 'without control sections',
  noFourier: 'without FOURIER ANALYSIS PERIODS',
  noPoints: 'without LIST OF POINTS',
  noFortran: 'without a FORTRAN FILE',
  notLinearized: 'without LINEARIZED PROPAGATION',
  noGmres: 'unless SOLVER = 7',
  noAdvection: 'with ADVECTION = NO',
  noVelocityAdvection: 'when velocity is not advected',
  noDiffusion: 'with DIFFUSION OF VELOCITY = NO',
  noTidalFlats: 'with TIDAL FLATS = NO',
  noSmoothing: 'unless TREATMENT OF NEGATIVE DEPTHS = 1',
  noMinimumDepth: 'without H CLIPPING, masked tidal flats or Thompson boundaries',
  noCurves: 'without STAGE-DISCHARGE CURVES',
  noFriction: 'with LAW OF BOTTOM FRICTION = 0',
  noBedDrag: 'without friction on the bed',
  noColebrook: 'without the Colebrook-White law',
  frictionData: 'with FRICTION DATA',
  noFrictionData: 'without FRICTION DATA',
  noVegetation: 'without NON-SUBMERGED VEGETATION FRICTION',
  noWallFriction: 'with LAW OF FRICTION ON LATERAL BOUNDARIES = 0',
  smoothWalls: 'with TURBULENCE MODEL FOR SOLID BOUNDARIES = 1',
  noElder: 'unless TURBULENCE MODEL = 2',
  noKEpsilon: 'unless TURBULENCE MODEL = 3',
  noSecondaryCurrents: 'without SECONDARY CURRENTS',
  noCoriolis: 'with CORIOLIS = NO',
  spherical: 'with SPHERICAL COORDINATES',
  notGeographic: 'without spherical coordinates, tidal databases or a tsunami',
  noWind: 'with WIND = NO',
  noRain: 'with RAIN OR EVAPORATION = NO',
  noWaves: 'without WAVE DRIVEN CURRENTS',
  noWaveCoupling: 'without the orbital velocities that only a coupling with TOMAWAC gives',
  noBinaryData: 'without WAVE DRIVEN CURRENTS or a FORTRAN FILE',
  noFormattedData: 'without a series of wind, WATER QUALITY, a list of trials or a FORTRAN FILE',
  noTides: 'without a tidal database',
  noTsunami: 'with OPTION FOR TSUNAMI GENERATION = 0',
  noWeirs: 'without weirs',
  noCulverts: 'without culverts',
  noTubes: 'without tubes',
  noBreach: 'with BREACH = NO',
  noSources: 'without sources',
  noTracers: 'without tracers',
  noDensityEffects: 'without DENSITY EFFECTS',
  noWaterQuality: 'without WATER QUALITY',
  noDrogues: 'without drogues',
  noAlgae: 'without ALGAE TRANSPORT MODEL',
  noOil: 'without OIL SPILL MODEL',
  noEstimation: 'without PARAMETER ESTIMATION',
  noUserResults: 'without a FORTRAN FILE or PARAMETER ESTIMATION',
  noZones: 'without DEFINITION OF ZONES or FRICTION DATA',
};

export type Condition = keyof typeof CONDITIONS;

/** A condition that serves one subject, and stands beside its keywords. Annotate it, as `Settings` derives from them. */
export interface Circumstance {
  readonly reason: string;
  holds(settings: Settings): boolean;
}

export type Idleness = Condition | Circumstance;

export function reasonOf(idleness: Idleness): string {
  return typeof idleness === 'string' ? CONDITIONS[idleness] : idleness.reason;
}

export function isKinetic(settings: Settings): boolean {
  return [1, 2].includes(settings['FINITE VOLUME SCHEME']);
}

export function namesUserCode(settings: Settings): boolean {
  return !['', 'DEFAUT'].includes(settings['FORTRAN FILE']);
}

/** Which conditions hold in a model. */
export function evaluateConditions(s: Settings, hasUserCode: boolean): Record<Condition, boolean> {
  const volumes = s.EQUATIONS === 'SAINT-VENANT FV';
  const advected = s.ADVECTION && s['ADVECTION OF U AND V'];
  const tides =
    asList(s['OPTION FOR TIDAL BOUNDARY CONDITIONS']).some(Boolean) || s['INITIAL CONDITIONS'].startsWith('TPXO');
  const tsunami = s['OPTION FOR TSUNAMI GENERATION'] !== 0;
  const masked = s['TIDAL FLATS'] && s['OPTION FOR THE TREATMENT OF TIDAL FLATS'] === 2;
  const noFortran = !hasUserCode;
  const windSeries = s.WIND && s['OPTION FOR WIND'] === 2;
  const listsTrials = s['PARAMETER ESTIMATION'] !== '' && s['IDENTIFICATION METHOD'] === 0;
  return {
    volumes,
    elements: !volumes,
    waveEquation: s['TREATMENT OF THE LINEAR SYSTEM'] === 2,
    fixedStepElements: !volumes && !s['VARIABLE TIME-STEP'],
    inviscidVolumes: volumes && !isKinetic(s) && !isRelease8(s),
    continued: s['COMPUTATION CONTINUED'],
    // The Boussinesq equations take their depth at rest from the initial conditions even then.
    restNotUsed: s['COMPUTATION CONTINUED'] && s.EQUATIONS !== 'BOUSSINESQ',
    notContinued: !s['COMPUTATION CONTINUED'],
    noInitialElevation: s['INITIAL CONDITIONS'] !== 'CONSTANT ELEVATION',
    noInitialDepth: s['INITIAL CONDITIONS'] !== 'CONSTANT DEPTH',
    noReference: !s.VALIDATION && s['PARAMETER ESTIMATION'] === '',
    noLimits: !s['CONTROL OF LIMITS'],
    noSteadyStop: !s['STOP IF A STEADY STATE IS REACHED'],
    noSections: s['CONTROL SECTIONS'].length === 0 && s['SECTIONS INPUT FILE'] === '',
    noFourier: s['FOURIER ANALYSIS PERIODS'].length === 0,
    noPoints: s['LIST OF POINTS'].length === 0,
    noFortran,
    notLinearized: !s['LINEARIZED PROPAGATION'],
    noGmres: s.SOLVER !== 7,
    noAdvection: !s.ADVECTION,
    noVelocityAdvection: !advected,
    noDiffusion: !s['DIFFUSION OF VELOCITY'],
    noTidalFlats: !s['TIDAL FLATS'],
    noSmoothing: s['TREATMENT OF NEGATIVE DEPTHS'] !== 1,
    noMinimumDepth: !s['H CLIPPING'] && !masked && !s['OPTION FOR LIQUID BOUNDARIES'].includes(2),
    noCurves: s['STAGE-DISCHARGE CURVES'].every((curve) => curve === 0),
    noFriction: s['LAW OF BOTTOM FRICTION'] === 0,
    noBedDrag: s['LAW OF BOTTOM FRICTION'] === 0 && !s['FRICTION DATA'] && !s['NON-SUBMERGED VEGETATION FRICTION'],
    noColebrook: s['LAW OF BOTTOM FRICTION'] !== 7 && s['LAW OF FRICTION ON LATERAL BOUNDARIES'] !== 7,
    frictionData: s['FRICTION DATA'],
    noFrictionData: !s['FRICTION DATA'],
    noVegetation: !s['NON-SUBMERGED VEGETATION FRICTION'],
    noWallFriction: s['LAW OF FRICTION ON LATERAL BOUNDARIES'] === 0,
    smoothWalls: s['TURBULENCE MODEL FOR SOLID BOUNDARIES'] === 1,
    noElder: s['TURBULENCE MODEL'] !== 2,
    noKEpsilon: s['TURBULENCE MODEL'] !== 3,
    noSecondaryCurrents: !s['SECONDARY CURRENTS'],
    noCoriolis: !s.CORIOLIS,
    spherical: s['SPHERICAL COORDINATES'],
    notGeographic: !s['SPHERICAL COORDINATES'] && !tides && !tsunami,
    noWind: !s.WIND,
    noRain: !s['RAIN OR EVAPORATION'],
    noWaves: !s['WAVE DRIVEN CURRENTS'],
    noWaveCoupling: !s['COUPLING WITH'].toUpperCase().includes('TOMAWAC'),
    noBinaryData: noFortran && !s['WAVE DRIVEN CURRENTS'],
    noFormattedData: noFortran && !windSeries && !s['WATER QUALITY'] && !listsTrials,
    noTides: !tides,
    noTsunami: !tsunami,
    noWeirs: s['NUMBER OF WEIRS'] === 0,
    noCulverts: s['NUMBER OF CULVERTS'] === 0,
    noTubes: s['NUMBER OF TUBES'] === 0,
    noBreach: !s.BREACH,
    noSources: s['WATER DISCHARGE OF SOURCES'].length === 0,
    noTracers: s['NUMBER OF TRACERS'] === 0 && !s['WATER QUALITY'] && !s['SECONDARY CURRENTS'],
    noDensityEffects: !s['DENSITY EFFECTS'],
    noWaterQuality: !s['WATER QUALITY'],
    noDrogues: s['NUMBER OF DROGUES'] === 0,
    noAlgae: !s['ALGAE TRANSPORT MODEL'],
    noOil: !s['OIL SPILL MODEL'],
    noEstimation: s['PARAMETER ESTIMATION'] === '',
    noUserResults: noFortran && s['PARAMETER ESTIMATION'] === '',
    noZones: !s['DEFINITION OF ZONES'] && !s['FRICTION DATA'],
  };
}
