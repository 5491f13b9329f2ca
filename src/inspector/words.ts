/** Formats a length of time in the unit that suits it. */
export function duration(ms: number): string {
  if (ms < 999.5) return `${Math.round(ms)} ms`;
  if (ms < 59_950) return `${(ms / 1_000).toFixed(1)} s`;
  return ms < 3_600_000 ? `${Math.round(ms / 60_000)} min` : `${(ms / 3_600_000).toFixed(1)} h`;
}

/** Formats an age. Under a minute it uses whole seconds, since ages are refreshed only once a second. */
export const age = (ms: number): string => (ms < 60_000 ? `${Math.floor(ms / 1_000)} s` : duration(ms));

/** Formats a number of things, as in '1 page' and '2 pages'. */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;

/** Joins facts with a dot between them, leaving out any that are empty. */
export const listed = (...facts: (string | false | undefined)[]): string => facts.filter(Boolean).join(' · ');

/** Whether a name holds the text of a filter, in any case. */
export const fitsFilter = (text: string, filter: string): boolean =>
  text.toLowerCase().includes(filter.trim().toLowerCase());
