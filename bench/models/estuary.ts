import { gridMesh } from './grid-mesh.js';
import { liquidBoundariesText, type Model, PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from './write-model.js';

// A funnel from the sea in the west to a river in the east. Its features are laid out by the distance from the mouth,
// as a fraction "along", and by the position "across", from -1 at the south shore to 1 at the north shore.
const LENGTH = 12_000;
const TIDAL_PERIOD = 44_700;
const TIDAL_AMPLITUDE = 2;
const RIVER_DISCHARGE = 150;

const halfWidth = (along: number): number => 250 + 1750 * Math.exp(-3.5 * along * along);
const centreLine = (along: number): number => 2000 + 900 * along * Math.sin(7 * along);

/** 1 on the island's shore, and less inside it. */
const fromIsland = (along: number, across: number): number => Math.hypot((along - 0.33) / 0.07, (across - 0.25) / 0.17);

function bottom(x: number, y: number): number {
  const along = x / LENGTH;
  const across = (y - centreLine(along)) / halfWidth(along);
  const channel = -10 + 5 * along;
  // The banks fade out towards both ends, where the open boundaries must stay wet.
  const mudflats = across ** 4 * Math.sin(Math.PI * along) ** 2;
  const beach = Math.exp(-1.5 * Math.max(0, fromIsland(along, across) - 1) ** 2);
  const sandbank = 0.85 * Math.exp(-(((along - 0.17) / 0.08) ** 2) - ((across + 0.35) / 0.25) ** 2);
  const rise = 1 - (1 - mudflats) * (1 - beach) * (1 - sandbank);
  return channel + (1.5 - channel) * rise;
}

/** A tidal estuary with a river, an island and drying banks, for one tide from high water. */
export function estuary(columns: number, rows: number): Model {
  return {
    mesh: gridMesh({
      width: 1,
      height: 2,
      columns,
      rows,
      jitter: 0.15,
      keep: (along, side) => fromIsland(along, side - 1) > 1,
      warp: (along, side) => [along * LENGTH, centreLine(along) + (side - 1) * halfWidth(along)],
    }),
    bottom,
    codes: (x) => (x === 0 ? PRESCRIBED_LEVEL : x === LENGTH ? PRESCRIBED_DISCHARGE : WALL),
    singlePrecision: true,
    files: {
      // Going anticlockwise from the south-west corner, the river comes before the sea.
      'tide.liq': liquidBoundariesText(
        Array.from({ length: 76 }, (_, row) => 600 * row),
        {
          'Q(1)': (time) => RIVER_DISCHARGE * Math.min(1, (time + 600) / 3000),
          'SL(2)': (time) => Math.round(1e4 * TIDAL_AMPLITUDE * Math.cos((2 * Math.PI * time) / TIDAL_PERIOD)) / 1e4,
        },
      ),
    },
  };
}
