// The text files of weather that is the same everywhere: release 8's, with named columns, and 7.0's for water quality.
import { InputError } from '../errors.js';
import { parseLiquidBoundaries, type SeriesTable } from './liquid-boundaries.js';
import type { Calendar } from './reference-date.js';
import { textRows } from './text-rows.js';
import { parseOrderedColumns } from './wind-series.js';

const NAMED_LAYOUT = 'It holds a line of names such as "T WINDX WINDY", a line of units, then one line for each time.';

/** The ASCII ATMOSPHERIC DATA FILE. Lines that start with ! or : are comments too, unless they place several stations. */
export function parseAtmosphericSeries(text: string, file: string, calendar?: Calendar): SeriesTable {
  const stations = textRows(text, file).find((row) => /^:[XY]\S*(\s+\S+){2}/i.test(row.text));
  if (stations) {
    const remedy = 'Give one station, or maps in a BINARY ATMOSPHERIC DATA FILE.';
    throw new InputError(stations, 'weather at several stations is not supported.', remedy);
  }
  const table = text.replace(/^[ \t]*[!:].*/gm, '');
  if (textRows(table, file).length < 2) throw new InputError({ file }, 'the file holds no weather.', NAMED_LAYOUT);
  return parseLiquidBoundaries(table, file, calendar);
}

/** By release 8's names, in the order of the file. */
const COLUMNS_OF_7 = {
  TAIR: 'the air temperature',
  PVAP: 'the vapour pressure',
  WINDS: 'the wind speed',
  WINDD: 'the wind direction',
  CLDC: 'the cloud cover',
  RAY3: 'the solar radiation',
  PATM: 'the air pressure',
  RAINC: 'the rain',
};

/** The FORMATTED DATA FILE 1 of a model with WATER QUALITY. */
export function parseWeatherSeries(text: string, file: string): SeriesTable {
  const { times, columns, warnings } = parseOrderedColumns(text, file, Object.values(COLUMNS_OF_7));
  const names = Object.keys(COLUMNS_OF_7);
  return { file, times, columns: columns.map((values, k) => ({ name: names[k], values })), warnings };
}
