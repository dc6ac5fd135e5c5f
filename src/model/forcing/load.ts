import type { Stage } from '../stage.js';
import { withProjectionNote, withTideGeneratingForce } from './earth.js';
import { type HookedInputs, withHookedForcing } from './hooked.js';
import { withTsunami } from './tsunami.js';
import { type WallInputs, withWalls } from './walls.js';
import { type WeatherInputs, withWeather } from './weather.js';
import { type ZoneInputs, withZones } from './zones.js';

export type ForcingInputs = HookedInputs & WallInputs & WeatherInputs & ZoneInputs;

const PARTS = [
  withProjectionNote,
  withTideGeneratingForce,
  withTsunami,
  withWeather,
  withHookedForcing,
  withZones,
  withWalls,
];

export const withForcing: Stage = (model, steering, remarks, meshFiles) =>
  PARTS.reduce(
    (extended, part) => steering.attempt(() => part(extended, steering, remarks, meshFiles)) ?? extended,
    model,
  );
