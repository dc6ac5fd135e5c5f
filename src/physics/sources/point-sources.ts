import type { Case } from '../../model/case.js';
import { lasting } from '../../model/lasting.js';
import { constantSeries, valueAt } from '../../model/series.js';
import { hasHook } from '../../model/user-code.js';
import { askForChanges, offerEach } from '../../parallel/user-changes.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import { givenTime } from '../given-time.js';
import type { StepClock } from '../step-clock.js';
import { Link, OUTSIDE, spreadsSources, type StructureMaker } from './link.js';

/** The discharge is the mean of its values at the two ends of the step. The nodes of a region share it. */
export const pointSources: StructureMaker = (model) => {
  const { pointSources: sources = [] } = model;
  if (sources.length === 0) return [];
  const links = sources.map(({ name, nodes }) =>
    nodes.map((node) => new Link(name, [OUTSIDE, node], spreadsSources(model))),
  );
  const usualDischarges = ({ start, timeStep }: StepClock): Float64Array =>
    Float64Array.from(
      sources,
      ({ discharge }) => (valueAt(discharge, start) + valueAt(discharge, start + timeStep)) / 2,
    );

  function askUser(subdomain: Subdomain, clock: StepClock): ReturnType<typeof askForChanges> {
    const time = givenTime(model, clock);
    return askForChanges(subdomain, 'sources', {
      discharge: () => usualDischarges(clock),
      u: () => Float64Array.from(sources, ({ velocity }) => velocity?.[0] ?? 0),
      v: () => Float64Array.from(sources, ({ velocity }) => velocity?.[1] ?? 0),
      ...offerEach('tracers', model.tracers?.length ?? 0, (k) =>
        Float64Array.from(sources, ({ tracers }) => valueAt(tracers[k], time)),
      ),
    });
  }

  return [
    {
      links: links.flat(),
      update(_, clock, subdomain) {
        const changed = hasHook(model, 'sources') ? askUser(subdomain, clock) : undefined;
        usualDischarges(clock).forEach((usual, index) => {
          const { shares, velocity, tracers } = sources[index];
          const given = (name: string): number | undefined => changed?.get(name)?.get(index);
          const discharge = given('discharge') ?? usual;
          const hasJet = (velocity ?? given('u') ?? given('v')) !== undefined;
          const brought = tracers.map((series, k) => {
            const value = given(`tracers.${k}`);
            return value === undefined ? series : constantSeries(value, 'user code');
          });
          links[index].forEach((link, k) => {
            link.discharge = shares[k] * discharge;
            link.jets[1] = hasJet ? [given('u') ?? velocity?.[0] ?? 0, given('v') ?? velocity?.[1] ?? 0] : undefined;
            link.tracers = brought;
          });
          if (changed) latestDischarges(model)[index] = discharge;
        });
      },
    },
  ];
};

/** The greatest discharge of each source, as far as it can be foreseen. */
export function peakDischarges(model: Case): number[] {
  const latest = hasHook(model, 'sources') ? latestDischarges(model) : [];
  return (model.pointSources ?? []).map(({ discharge }, index) =>
    discharge.values.reduce((a, b) => Math.max(a, b), Math.max(0, latest[index] ?? 0)),
  );
}

function latestDischarges(model: Case): Float64Array {
  return lasting(model).numbers('discharges from user code', model.pointSources?.length ?? 0);
}
