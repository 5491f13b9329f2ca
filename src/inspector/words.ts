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

/** Formats how many things are shown, as in '2 of 5 runs', or '5 runs' if all are. */
export const countedOf = (shown: number, total: number, one: string, many?: string): string =>
  (shown < total ? `${shown.toLocaleString('en')} of ` : '') + counted(total, one, many);

/** Gives the items whose text holds every word of a filter, in any order and any case. */
export function filtered<Item>(
  items: readonly Item[],
  filter: string,
  textOf: (item: Item) => string,
): readonly Item[] {
  const words = filter.toLowerCase().match(/\S+/g);
  if (!words) return items;
  return items.filter((item) => {
    const text = textOf(item).toLowerCase();
    return words.every((word) => text.includes(word));
  });
}
