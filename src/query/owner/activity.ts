/** How many watch an entry, how many changes are pending on it, and what is being loaded. */
export interface Activity {
  readonly watchers: number;
  readonly changes: number;
  readonly isRequesting: boolean;
  readonly isLoadingMore: boolean;
  /** When the last request that gave it all of its data began. */
  readonly askedAt: number | undefined;
  /** When the store last saw it change in any way. Only a snapshot that is clearly newer may replace its data. */
  readonly changedAt: number;
}
