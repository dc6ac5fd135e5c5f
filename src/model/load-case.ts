import { openMeshFile } from '../formats/mesh-file.js';
import { buildBoundary, type NumberedBoundary } from '../mesh/build-boundary.js';
import { buildMesh } from '../mesh/build-mesh.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Steering } from '../steering/steering.js';
import { loadFriction, makeBottom } from './bed.js';
import { checkCodesForVolumes, withThompsonCodes } from './boundary-codes.js';
import { readBoundaryConditions } from './boundary-file.js';
import { loadLiquidBoundaries } from './boundary-values.js';
import type { Case } from './case.js';
import { withClipping } from './clipping.js';
import { withDelwaq } from './delwaq.js';
import { withEstimation } from './estimation.js';
import { inputFile, outputFile } from './files.js';
import { placeOnEarth } from './forcing/earth.js';
import { withForcing } from './forcing/load.js';
import { calledHooks } from './hook-needs.js';
import { continuedState, openPreviousFrame, stateAtRest } from './initial-state.js';
import { loadDrifts, withParticles } from './particles/load.js';
import { withRecords } from './records/load.js';
import type { Remarks } from './remarks.js';
import { FIRST_BOTTOM, loadRestart, withRestartFile } from './restart.js';
import { setsBoundaries, type SetUp } from './user-code.js';
import { moveNodes, setInitialState, shapeBed } from './user-set-up.js';
import { planSteps } from './schedule.js';
import { withStructures } from './structures/load.js';
import { loadTides } from './tides/load.js';
import { withTracers } from './tracers/load.js';
import { withQuality } from './quality/load.js';
import { withTurbulence } from './turbulence/load.js';

const STAGES = [
  withClipping,
  withThompsonCodes,
  withForcing,
  withStructures,
  withTracers,
  withQuality,
  withTurbulence,
  withRecords,
  withDelwaq,
  withRestartFile,
  withParticles,
  withEstimation,
];

/**
 * Reads and checks every file that the steering file names. Writes nothing but a harmonic constants file that is missing.
 * What stands in for a failed attempt is seen only by `telemac2d check`: a run stops there.
 */
export function loadCase(steering: Steering, user?: SetUp): Case {
  const { settings, attempt } = steering;
  const remarks: Remarks = { notes: [steering.releaseNote, ...steering.notes], warnings: [...steering.warnings] };
  const results = attempt(() => outputFile(steering, 'RESULTS FILE')) ?? '';
  const hooks = calledHooks(steering, user, remarks);

  const geometry = openMeshFile(inputFile(steering, 'GEOMETRY FILE'));
  remarks.warnings.push(...geometry.warnings);
  moveNodes(user, geometry);
  const mesh = placeOnEarth(steering, buildMesh(geometry));
  const numbered = loadBoundary(steering, mesh, remarks);

  const previous = settings['COMPUTATION CONTINUED'] ? openPreviousFrame(steering, geometry, remarks) : undefined;
  const restart = previous && attempt(() => loadRestart(steering, previous, remarks));
  if (user) Object.assign(user.known, { mesh, boundary: numbered.boundary });
  const zeros = (): Float64Array => new Float64Array(mesh.nodeCount);
  const friction = attempt(() => loadFriction(steering, geometry, previous, remarks)) ?? zeros();
  const shape = (bottom: Float64Array): Float64Array => shapeBed(user, steering, mesh, { bottom, friction }, remarks);
  const latestBottom =
    attempt(() => makeBottom(steering, geometry, mesh, previous, shape, remarks), 'GEOMETRY FILE') ?? zeros();
  const bottom = restart?.parts.get(FIRST_BOTTOM) ?? latestBottom;
  if (user) user.known.bottom = bottom;
  const site = { steering, geometry, boundary: numbered.boundary, remarks };
  const { tide, initial: tidalState } = attempt(() => loadTides(site, bottom), 'TIDAL DATA BASE') ?? {};
  const usual = tidalState ?? stateAtRest(settings, bottom);
  const given = attempt(() => setInitialState(user, steering, usual), 'INITIAL CONDITIONS') ?? usual;
  const initial = previous ? { ...given, ...continuedState(settings, previous, latestBottom, remarks) } : given;
  const schedule = planSteps(steering, initial.time, remarks);
  const liquidBoundaries =
    attempt(
      () =>
        loadLiquidBoundaries(steering, numbered, new Set(tide?.points), schedule, remarks, setsBoundaries({ hooks })),
      'LIQUID BOUNDARIES FILE',
    ) ?? numbered.liquidPoints.map((points) => ({ points, profile: 1, thompson: false }));

  const core: Case = {
    steeringFile: steering.file,
    settings,
    method: schedule.method,
    stepCount: schedule.stepCount,
    endTime: schedule.endTime,
    mesh,
    geometry: { corners: geometry.corners, origin: geometry.origin },
    boundary: numbered.boundary,
    liquidBoundaries,
    tide,
    bottom,
    friction,
    initial,
    restart,
    hooks,
    drifts: attempt(() => loadDrifts(steering, user)),
    resultsFile: results,
    outputVariables: settings['VARIABLES FOR GRAPHIC PRINTOUTS'].split(',').filter(Boolean),
    ...remarks,
  };
  return STAGES.reduce(
    (model, stage) => attempt(() => stage(model, steering, remarks, { geometry, previous, user })) ?? model,
    core,
  );
}

function loadBoundary(steering: Steering, mesh: Mesh, { notes }: Remarks): NumberedBoundary {
  const conditions = readBoundaryConditions(steering, mesh);
  const { file } = conditions;
  const law = steering.settings['LAW OF FRICTION ON LATERAL BOUNDARIES'];
  if (law === 0 && conditions.wallFriction.some((coefficient) => coefficient !== 0)) {
    notes.push(`The wall friction in column 7 of ${file} has no effect: LAW OF FRICTION ON LATERAL BOUNDARIES is 0.`);
  }
  const numbered = buildBoundary(mesh, conditions);
  if (steering.settings.EQUATIONS === 'SAINT-VENANT FV') checkCodesForVolumes(numbered.boundary, file);
  const incident = conditions.depthCode.indexOf(1);
  if (incident >= 0) {
    notes.push(
      `The depth code 1 (incident wave), first on line ${conditions.line[incident]} of ${file}, is read as 4 (free), ` +
        'as in TELEMAC. Waves leave without reflection where OPTION FOR LIQUID BOUNDARIES is 2.',
    );
  }
  return numbered;
}
