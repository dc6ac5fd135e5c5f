import type { Stage } from '../stage.js';
import { type CarriedVariable, loadCarriedVariables } from './carried-variables.js';
import { type FourierPlan, planFourier } from './fourier.js';
import { loadPreviousMaxima, type Maxima } from './maxima.js';
import { loadPoints, type NamedPoint } from './points.js';
import { loadReference, type Reference } from './reference.js';
import { type ControlSection, loadSections, sectionsOutputFile } from './sections.js';

/** Each is there only in a model that asks for it. */
export interface RecordInputs {
  /** The mnemonics of VARIABLES TO BE PRINTED. */
  readonly printedVariables?: readonly string[];
  readonly carriedVariables?: readonly CarriedVariable[];
  readonly points?: readonly NamedPoint[];
  readonly previousMaxima?: Maxima;
  readonly fourier?: FourierPlan;
  readonly sections?: readonly ControlSection[];
  /** An absolute path, which is no other file of the model. */
  readonly sectionsFile?: string;
  readonly reference?: Reference;
}

export const withRecords: Stage = (model, steering, remarks, { previous }) => {
  const { settings, geometry } = model;
  const [x, y] = settings['ORIGIN COORDINATES'];
  const first = settings['NUMBER OF FIRST TIME STEP FOR GRAPHIC PRINTOUTS'];
  const last = (model.restart?.step ?? 0) + model.stepCount;
  if (first > last) {
    remarks.warnings.push(
      `NUMBER OF FIRST TIME STEP FOR GRAPHIC PRINTOUTS is ${first}, after the last step, ${last}. ` +
        'That step is written all the same, but no maximum is recorded.',
    );
  }
  const { attempt } = steering;
  const sections = attempt(() => loadSections(model, steering, remarks));
  return {
    ...model,
    geometry: { ...geometry, origin: [x || geometry.origin[0], y || geometry.origin[1]] },
    printedVariables: settings['VARIABLES TO BE PRINTED'].match(/[^,]+/g) ?? undefined,
    carriedVariables: attempt(() => loadCarriedVariables(model, steering, remarks)),
    points: attempt(() => loadPoints(model, steering, remarks)),
    previousMaxima: attempt(() => loadPreviousMaxima(model, previous, remarks)),
    fourier: attempt(() => planFourier(model, steering, remarks)),
    sections,
    sectionsFile: sections && sectionsOutputFile(model, steering),
    reference: attempt(() => loadReference(model, steering, remarks)),
  };
};
