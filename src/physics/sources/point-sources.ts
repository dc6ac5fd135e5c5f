import { valueAt } from '../../model/series.js';
import { Link, OUTSIDE, spreadsSources, type StructureMaker } from './link.js';

/** The discharge is the mean of its values at the two ends of the step. */
export const pointSources: StructureMaker = (model) =>
  (model.pointSources ?? []).map(({ name, node, discharge, velocity }) => {
    const link = new Link(name, [OUTSIDE, node], spreadsSources(model));
    link.jets[1] = velocity && [...velocity];
    return {
      links: [link],
      update(_, { start, timeStep }) {
        link.discharge = (valueAt(discharge, start) + valueAt(discharge, start + timeStep)) / 2;
      },
    };
  });
