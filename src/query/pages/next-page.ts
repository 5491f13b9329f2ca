import { isEqual } from '../../values/keep-equal.js';
import type { Answer } from '../definition/definition.js';
import type { Entry } from '../state/entry.js';
import { PagedRequest } from './paged-request.js';

const pagesOf = (entry: Entry | undefined): Answer => ({ data: entry?.state.data, pages: entry?.pages });

/**
 * Reads the page after those on show, and merges it into the data as it was when the page was asked for. The edits
 * since are then laid over both. Merged into the current data, the earlier pages would get those edits twice.
 */
export class NextPage extends PagedRequest {
  /** The request meets edits from now on, which is before it begins, so the data is taken now too. */
  private readonly asked = pagesOf(this.owner.currentEntry());

  protected begin(): void {
    this.read(this.asked, false);
  }

  private read(before: Answer, isLastTry: boolean): void {
    this.readPage(before, (page) => {
      const current = pagesOf(this.owner.currentEntry());
      // Someone else has changed the entry's pages, so this page no longer follows them.
      if (!isEqual(before.pages, current.pages)) return this.succeed(undefined);
      if (!this.isSpoiled) return this.succeed(this.rules.addPage(before, page));
      // The current data holds every edit so far.
      this.edits = [];
      this.isSpoiled = false;
      // A stream of pushes must not starve the page. It shows without the last of them, until a reload brings them.
      if (isLastTry) this.succeed({ ...this.rules.addPage(current, page), stale: true });
      else this.read(current, true);
    });
  }
}
