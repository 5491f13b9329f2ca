import { isEqual } from '../../values/keep-equal.js';
import type { PagedResult } from '../definition/definition.js';
import type { Entry } from '../state/entry.js';
import type { Page } from './page-rules.js';
import { PagedRequest } from './paged-request.js';
import { effectOfMerge } from './rows.js';

const pagesOf = (entry: Entry | undefined): PagedResult => ({ data: entry?.state.data, pages: entry?.pages });

/**
 * Requests the page after those that the entry has, and merges it into the data as it was when the page was asked for.
 * Any edits made since are then applied to the merged result. If the page were merged into the current data instead,
 * the earlier pages would get those edits twice.
 */
export class NextPage extends PagedRequest {
  /**
   * The entry's pages when this request was created. Edits are recorded from that moment, so the data is captured then
   * too.
   */
  private readonly asked = pagesOf(this.owner.currentEntry());

  protected begin(): void {
    this.read(this.asked, false);
  }

  private read(before: PagedResult, isLastTry: boolean): void {
    this.readPage(before, (page) => {
      const current = pagesOf(this.owner.currentEntry());
      // Something else has changed the entry's pages, so this page no longer follows the last of them.
      if (!isEqual(before.pages, current.pages)) return this.succeed(undefined);
      if (!this.isSpoiled) return this.succeed(this.merge(before, page));
      // An edit that cannot be replayed was made during the request, so request the page again. The current data
      // already contains every edit so far.
      this.edits = [];
      this.isSpoiled = false;
      // Retry only once, or constant pushes would keep the page from ever showing. It may then lack the latest pushes,
      // so the entry is marked stale.
      if (isLastTry) this.succeed({ ...this.merge(current, page), stale: true });
      else this.read(current, true);
    });
  }

  private merge(before: PagedResult, page: Page): PagedResult {
    const merged = this.rules.addPage(before, page);
    const { reload, isReloadOwed } = this.owner.facts;
    // Only a reload can cure a repeated row, so the rows are not searched unless one is coming.
    if (!reload && !isReloadOwed) return merged;
    return { ...merged, repeatsRow: effectOfMerge(before.data, merged.data).repeatsRow };
  }
}
