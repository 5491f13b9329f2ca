import type { Answer } from '../definition/definition.js';
import { PagedRequest } from './paged-request.js';

/** Reads an entry's pages from the first, by the new cursors. After each it rests, until `nextMove` lets it go on. */
export class PagedReload extends PagedRequest {
  protected begin(): void {
    this.readOn(undefined);
  }

  private readOn(before: Answer | undefined): void {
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
