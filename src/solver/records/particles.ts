import { isRelease8 } from '../../steering/release.js';
import type { RecorderPlan } from './recorder.js';

/** The places of the particles for their file, and their count for the listing. */
export const particleTracks: RecorderPlan = ({ settings, droguesFile, spill }, outlet) => {
  if (settings['NUMBER OF DROGUES'] === 0) return undefined;
  const showsFirst = spill !== undefined || !isRelease8(settings);
  const isDue = (step: number): boolean =>
    droguesFile !== undefined && (step % settings['PRINTOUT PERIOD FOR DROGUES'] === 0 || (step === 1 && showsFirst));
  return () =>
    ({ step, time, listed }, { particles }) => {
      if (!particles || step === 0 || !(listed || isDue(step))) return;
      const [places, census] = [isDue(step) ? particles.places() : undefined, listed ? particles.census() : undefined];
      outlet.particles?.({ time, places, census });
    };
};
