import { valueAt } from '../../model/series.js';
import { Link, OUTSIDE, spreadsSources, type StructureMaker } from './link.js';

/** The discharge is the mean of its values at the two ends of the step. The nodes of a region share it. */
export const pointSources: StructureMaker = (model) =>
  (model.pointSources ?? []).map(({ name, nodes, shares, discharge, velocity, tracers }) => {
    const links = nodes.map((node) => {
      const link = new Link(name, [OUTSIDE, node], spreadsSources(model));
      link.jets[1] = velocity && [...velocity];
      link.tracers = tracers;
      return link;
    });
    return {
      links,
      update(_, { start, timeStep }) {
        const mean = (valueAt(discharge, start) + valueAt(discharge, start + timeStep)) / 2;
        links.forEach((link, k) => (link.discharge = shares[k] * mean));
      },
    };
  });
