import type { Case } from '../model/case.js';
import type { StructureState } from '../physics/sources/sources.js';
import type { TracerBalance } from '../physics/tracers/ledger.js';
import type { Frame, RunSummary, SolverReport, StepReport, VolumeBalance } from '../solver/observer.js';
import { boundaryTable } from './boundary-table.js';
import { pointTables, printedVariable } from './node-tables.js';
import { profileTable } from './profile-table.js';
import type { WrittenFrame } from './results.js';
import { clock, oneLine, real } from './text.js';
import { tracerFinalBalance, tracerStepBalance } from './tracer-balance.js';
import { validationReport } from './validation.js';
import { outputVariable } from './variables.js';

const RULE = '='.repeat(79);

/** The account of a run. The lines that people and scripts search for are worded as in TELEMAC's listing. */
export class Listing {
  private lastBalance: VolumeBalance | undefined;
  private lastTracerBalances: readonly TracerBalance[] = [];

  constructor(
    private readonly model: Case,
    private readonly write: (text: string) => void,
  ) {}

  begin(workerCount: number, notes: readonly string[]): void {
    const { steeringFile, settings, mesh, method } = this.model;
    this.print([
      'LISTING OF TELEMAC2D-WASM',
      `STEERING FILE: ${steeringFile}`,
      ...(settings.TITLE.trim() ? [`NAME OF THE STUDY: ${settings.TITLE}`] : []),
      `NUMBER OF ELEMENTS: ${mesh.triangleCount}`,
      `NUMBER OF POINTS: ${mesh.nodeCount}`,
      `METHOD: FINITE ${method.toUpperCase()}`,
      `NUMBER OF WORKERS: ${workerCount}`,
      ...notes.map((note) => `NOTE: ${note}`),
      '',
      ...boundaryTable(this.model),
      '',
    ]);
  }

  warn(text: string): void {
    this.print([`WARNING: ${text}`]);
  }

  step(
    {
      step,
      time,
      timeStep,
      solver,
      turbulenceSolver,
      courant,
      structures = [],
      balance,
      tracerBalances = [],
    }: StepReport,
    sections: readonly string[] = [],
  ): void {
    const { settings, method, tracers = [] } = this.model;
    this.lastBalance = balance;
    this.lastTracerBalances = tracerBalances;
    if (!settings['LISTING PRINTOUT']) return;
    const lines = [RULE, `ITERATION ${String(step).padStart(8)}    TIME: ${clock(time)}`];
    if (method === 'volumes' && step > 0) lines.push(`TIME STEP: ${real(timeStep)} S`);
    if (solver && settings['INFORMATION ABOUT SOLVER']) lines.push(solverLine(solver));
    const turbulence = settings['TURBULENCE MODEL'] === 3 ? 'K-EPSILON MODEL' : 'SPALART-ALLMARAS MODEL';
    if (turbulenceSolver && settings[`INFORMATION ABOUT ${turbulence}`])
      lines.push(turbulence, solverLine(turbulenceSolver));
    if (courant !== undefined) lines.push(`MAXIMUM COURANT NUMBER: ${real(courant)}`);
    lines.push(...structures.map(structureLine), ...sections);
    if (balance && step === 0) lines.push(`INITIAL WATER VOLUME IN THE DOMAIN: ${real(balance.volume)} M3`);
    if (balance && step > 0) lines.push(...stepBalance(balance, time, timeStep));
    lines.push(...tracerBalances.flatMap((each) => tracerStepBalance(tracers[each.tracer], each, step, timeStep)));
    this.print(lines);
  }

  variables(frame: Frame): void {
    const { printedVariables = [], mesh } = this.model;
    const spare = new Float64Array(mesh.nodeCount);
    for (const variable of printedVariables.map((mnemonic) => outputVariable(mnemonic, this.model))) {
      this.print(printedVariable(variable, variable.values(frame, this.model, spare)));
    }
  }

  /** `results` says what was written. */
  end(
    { stopReason, subdomainNodes, tileCount, profile }: RunSummary,
    results: string | undefined,
    seconds: number,
    last?: WrittenFrame,
  ): void {
    const { tracers = [] } = this.model;
    const [least, most] = [Math.min(...subdomainNodes), Math.max(...subdomainNodes)];
    this.print([
      RULE,
      ...(stopReason ? [`STOPPED EARLY: ${stopReason}`] : []),
      ...(this.lastBalance ? [...finalBalance(this.lastBalance), ''] : []),
      ...this.lastTracerBalances.flatMap((each) => tracerFinalBalance(tracers[each.tracer], each)),
      ...(last ? [...pointTables(this.model, last), ...validationReport(this.model, last)] : []),
      'END OF TIME LOOP',
      `SUBDOMAINS: ${subdomainNodes.length}, OF ${least === most ? most : `${least} TO ${most}`} NODES, FROM ${tileCount} TILES`,
      `RESULTS: ${results ?? 'no frame was due.'}`,
      ...(profile ? ['', ...profileTable(profile)] : []),
      '',
      'CORRECT END OF RUN',
      `ELAPSE TIME : ${seconds.toFixed(2)} SECONDS`,
    ]);
  }

  /** For a run that failed or was interrupted. */
  abandon(results: string | undefined): void {
    this.print([RULE, 'THE RUN DID NOT FINISH', `RESULTS: ${results ?? 'no frame was written.'}`]);
  }

  private print(lines: readonly string[]): void {
    this.write(lines.map((line) => (line ? ` ${line.split('\n').map(oneLine).join('\n   ')}\n` : '\n')).join(''));
  }
}

function solverLine({ method, iterations, residual, relative }: SolverReport): string {
  const precision = `${relative ? 'RELATIVE' : 'ABSOLUTE'} PRECISION:${real(residual)}`;
  return `${method.toUpperCase()} : ${String(iterations).padStart(8)} ITERATIONS, ${precision}`;
}

function structureLine(state: StructureState): string {
  const name = state.name.toUpperCase();
  if ('discharge' in state) return `DISCHARGE OF ${name}: ${real(state.discharge)} M3/S`;
  return `LEVEL OF ${name}: ${real(state.level)} M, OPEN SINCE: ${real(state.start)} S`;
}

function stepBalance(
  { volume, fluxes, addedInStep, lostInStep }: VolumeBalance,
  time: number,
  timeStep: number,
): string[] {
  const crossed = Math.abs(timeStep * fluxes.reduce((sum, flux) => sum + flux, 0));
  return [
    '                      BALANCE OF WATER VOLUME',
    `    VOLUME IN THE DOMAIN :${real(volume)} M3`,
    ...fluxes.map(
      (flux, i) =>
        `    FLUX BOUNDARY ${String(i + 1).padStart(4)}: ${real(flux)} M3/S  ( >0 : ENTERING  <0 : EXITING )`,
    ),
    ...(addedInStep ? [`    ADDITIONAL VOLUME DUE TO SOURCE TERMS: ${real(addedInStep)} M3`] : []),
    ...(Number.isNaN(lostInStep)
      ? []
      : [`    RELATIVE ERROR IN VOLUME AT T = ${real(time)} S : ${real(relativeTo(lostInStep, volume, crossed))}`]),
  ];
}

function finalBalance({ initialVolume, volume, entered, added }: VolumeBalance): string[] {
  const lost = initialVolume + entered + added - volume;
  return [
    '                  FINAL BALANCE OF WATER VOLUME',
    `    RELATIVE ERROR CUMULATED ON VOLUME: ${real(relativeTo(lost, initialVolume, volume, Math.abs(entered)))}`,
    `    INITIAL VOLUME              : ${real(initialVolume)} M3`,
    `    FINAL VOLUME                : ${real(volume)} M3`,
    `    VOLUME THAT ENTERED THE DOMAIN: ${real(entered)} M3  ( IF <0 EXIT )`,
    ...(added ? [`    VOLUME ADDED BY SOURCE TERM   : ${real(added)} M3`] : []),
    `    TOTAL VOLUME LOST             : ${real(lost)} M3`,
  ];
}

/** An error as a share of the largest volume in play. In a domain without water it stays in m3. */
function relativeTo(error: number, ...volumes: number[]): number {
  const largest = Math.max(...volumes);
  return largest > 0 ? error / largest : error;
}
