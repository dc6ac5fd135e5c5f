/** Seconds since 1970, in a calendar without time zones or leap seconds. Undefined if there is no such day. */
export function midnightOf([year, month, day]: readonly number[]): number | undefined {
  const midnight = new Date(0);
  midnight.setUTCFullYear(year, month - 1, day);
  const isDay = midnight.getUTCMonth() === month - 1 && midnight.getUTCDate() === day;
  return isDay ? midnight.getTime() / 1000 : undefined;
}
