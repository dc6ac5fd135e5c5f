// From release 8, a line "#REFDATE 2021-02-28 23:58:00" says from when the times of a series count.
import { InputError } from '../errors.js';
import { midnightOf } from '../steering/dates.js';
import type { Steering } from '../steering/steering.js';
import { lineAt, REFERENCE_DATE } from '../steering/text.js';

/** What says when time zero of the computation is. */
export type Calendar = Pick<Steering, 'settings' | 'isGiven'>;

const DATE =
  /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[\sT_,;]+(\d\d?)[:h](\d\d?)(?::(\d\d?(?:\.\d*)?))?(?:\s*(?:Z|UTC))?)?$/i;
const LAYOUT = 'Write it as: #REFDATE 2021-02-28 23:58:00';

/** The seconds to add to the times in a file to have those of the computation. Zero without #REFDATE. */
export function referenceShift(text: string, file: string, calendar?: Calendar): number {
  const [first, second] = text.matchAll(new RegExp(REFERENCE_DATE, 'gim'));
  if (!first) return 0;
  if (second) {
    const remedy = 'Keep one, and count all the times from it.';
    throw new InputError({ file, line: lineAt(text, second.index) }, '#REFDATE is given a second time.', remedy);
  }
  const place = { file, line: lineAt(text, first.index) };
  // Spreadsheets add quotes and empty cells.
  const written = first[1]
    .replace(/#.*|"/g, '')
    .split(/[\s,;]+/)
    .filter(Boolean)
    .join(' ');
  const parts = DATE.exec(written)?.slice(1);
  const reference = parts && secondsOf(parts.map((part: string | undefined) => Number(part ?? 0)));
  if (reference === undefined) throw new InputError(place, `"${written}" after #REFDATE is not a date.`, LAYOUT);
  const zero = calendar && timeZero(calendar);
  if (zero !== undefined) return reference - zero;
  throw new InputError(
    place,
    '#REFDATE needs the date of the computation.',
    'Give ORIGINAL DATE OF TIME as year;month;day and ORIGINAL HOUR OF TIME as hour;minute;second in the steering file.',
  );
}

/** Time zero of the computation, in seconds since 1970. Undefined unless the steering file gives a real date. */
export function timeZero(calendar: Calendar): number | undefined {
  const { 'ORIGINAL DATE OF TIME': date, 'ORIGINAL HOUR OF TIME': hour } = calendar.settings;
  return calendar.isGiven('ORIGINAL DATE OF TIME') ? secondsOf([...date, ...hour]) : undefined;
}

/** Seconds since 1970, in a calendar without time zones or leap seconds. Undefined if there is no such date. */
export function secondsOf([year, month, day, hour, minute, second]: readonly number[]): number | undefined {
  const midnight = midnightOf([year, month, day]);
  const time = 3600 * hour + 60 * minute + second;
  const isTime = Math.min(hour, minute, second) >= 0 && minute < 60 && second <= 60 && time <= 86400;
  return midnight !== undefined && isTime ? midnight + time : undefined;
}
