/** The milliseconds of a date or time as tables hold it: ISO 8601 text in UTC, without a zone. */
export function timeOf(iso: string): number {
  return Date.parse(iso.includes('T') ? `${iso}Z` : iso);
}
