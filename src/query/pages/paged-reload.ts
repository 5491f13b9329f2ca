import type { PagedResult } from '../definition/definition.js';
import { PagedRequest } from './paged-request.js';

/**
 * Reloads an entry's pages from the first, following the new cursors. After each page it pauses, until `nextMove` lets
 * it continue.
 */
export class PagedReload extends PagedRequest {
  protected begin(): void {
    this.readOn(undefined);
  }

  private readOn(before: PagedResult | undefined): void {
    this.resume = undefined;
    this.readPage(before, (page) => {
      const reloaded = this.rules.addPage(before, page);
      // A next page may have been added to the entry since the reload began.
      if (this.rules.isReloadComplete(reloaded, this.owner.currentEntry())) return this.succeed(reloaded);
      this.resume = () => this.readOn(reloaded);
      this.owner.reloadPaused();
    });
  }
}
