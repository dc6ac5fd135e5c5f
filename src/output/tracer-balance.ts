// The balances of the tracers, in the words of TELEMAC's listing.
import type { Tracer } from '../model/tracers/load.js';
import type { MassFlows, TracerBalance } from '../physics/tracers/ledger.js';
import { real } from './text.js';

const SIGNS = '( >0 : ENTERING  <0 : EXITING )';

export function tracerStepBalance(tracer: Tracer, balance: TracerBalance, step: number, timeStep: number): string[] {
  const { mass, massBefore, crossed, inStep } = balance;
  const heading = `                      BALANCE OF ${title(tracer)}`;
  if (step === 0) return [heading, line('INITIAL QUANTITY OF TRACER', mass)];
  const throughWalls = crossed[crossed.length - 1];
  return [
    heading,
    line('QUANTITY OF TRACER', mass),
    ...crossed.slice(0, -1).map((part, k) => `${line(`BOUNDARY ${k + 1} FLUX`, part / timeStep)} ${SIGNS}`),
    ...(throughWalls ? [`${line('FLUX THROUGH THE WALLS', throughWalls / timeStep)} ${SIGNS}`] : []),
    ...createdLines(inStep),
    line('RELATIVE ERROR', relativeLoss(massBefore, inStep, mass)),
  ];
}

export function tracerFinalBalance(tracer: Tracer, { initialMass, mass, inRun }: TracerBalance): string[] {
  return [
    `                  FINAL BALANCE OF ${title(tracer)}`,
    line('RELATIVE ERROR CUMULATED ON TRACER', relativeLoss(initialMass, inRun, mass)),
    line('INITIAL QUANTITY', initialMass),
    line('FINAL QUANTITY', mass),
    `${line('QUANTITY ENTERED THROUGH BOUNDARIES', inRun.entered)} ( IF <0 EXIT )`,
    ...createdLines(inRun),
    line('TOTAL QUANTITY LOST', loss(initialMass, inRun, mass)),
    '',
  ];
}

function title({ name, unit }: Tracer): string {
  return `${name} (UNIT: ${unit} * M3)`;
}

function line(label: string, value: number): string {
  return `    ${label.padEnd(36)}:${real(value)}`;
}

function createdLines({ added, reacted }: MassFlows): string[] {
  return [
    ...(added ? [line('QUANTITY CREATED BY SOURCE TERM', added)] : []),
    ...(reacted ? [line('QUANTITY CREATED BY REACTIONS', reacted)] : []),
  ];
}

function loss(before: number, { entered, added, reacted }: MassFlows, after: number): number {
  return before + entered + added + reacted - after;
}

/** As a share of the largest quantity in play. */
function relativeLoss(before: number, flows: MassFlows, after: number): number {
  const largest = Math.max(...[before, after, flows.entered, flows.added, flows.reacted].map(Math.abs));
  return largest > 0 ? loss(before, flows, after) / largest : 0;
}
