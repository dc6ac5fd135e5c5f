import { checkLimits } from '../survey.js';
import type { RecorderPlan } from './recorder.js';

export const limits: RecorderPlan = ({ settings }) => {
  if (!settings['CONTROL OF LIMITS']) return undefined;
  return (subdomain) =>
    ({ step, time }, flow, end) => {
      const excess = step > 0 && checkLimits(subdomain, flow, settings['LIMIT VALUES'], step, time);
      if (excess) end(excess);
    };
};
