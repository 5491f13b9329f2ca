import { isEqual } from '../../values/keep-equal.js';
import type { PagedResult } from '../definition/definition.js';
import { PagedRequest } from './paged-request.js';
import { effectOfMerge } from './rows.js';

/**
 * Reloads an entry's pages from the first, following the new cursors. After each page it pauses, until `nextMove` lets
 * it continue.
 */
export class PagedReload extends PagedRequest {
  private readonly pagesAtStart = this.owner.currentEntry()?.pages;

  protected begin(): void {
    this.readOn(undefined);
  }

  private readOn(before: PagedResult | undefined): void {
    this.resume = undefined;
    this.readPage(before, (page) => {
      const reloaded = this.rules.addPage(before, page);
      // A next page may have been added to the entry since the reload began.
      if (this.rules.isReloadComplete(reloaded, this.owner.currentEntry())) return this.finish(reloaded);
      const last = before && this.endOfProgress(before, reloaded);
      if (last) return this.finish(last);
      this.resume = () => this.readOn(reloaded);
      this.owner.reloadPaused();
    });
  }

  /**
   * Some servers answer past the end with the same cursor, and `reloadUntil` could then read on for ever. A scroll id
   * also repeats, but brings new rows. Gives the pages to end with, if the reload is getting nowhere.
   */
  private endOfProgress(before: PagedResult, reloaded: PagedResult): PagedResult | undefined {
    const shown = this.owner.currentEntry()?.pages?.count ?? 0;
    if (reloaded.pages!.count < shown || !isEqual(before.pages!.next, reloaded.pages!.next)) return undefined;
    const { addsRow, repeatsRow } = effectOfMerge(before.data, reloaded.data);
    if (addsRow) return undefined;
    return repeatsRow && before.pages!.count >= shown ? before : reloaded;
  }

  /** A reload that began before an `invalidateAll` may have the former user's rows, so it leaves the pages closed. */
  private finish({ data, pages }: PagedResult): void {
    const entry = this.owner.currentEntry();
    // Each `invalidateAll` gives an entry new `pages`. Before its first load it has none, so any invalidation counts.
    const isClosed = entry?.pages ? entry.pages.closed && entry.pages !== this.pagesAtStart : entry?.stale;
    this.succeed({ data, pages: isClosed ? { ...pages!, closed: true } : pages });
  }
}
