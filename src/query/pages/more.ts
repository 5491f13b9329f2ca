import type { LiveRun } from '../../run/records.js';
import type { Definition } from '../definition/definition.js';
import type { Owner } from '../owner/owner.js';
import { loadPlanOf, serveLoad, type LoadPlan } from '../readers/load.js';
import { mayHaveMore } from '../state/entry.js';

/** Plans the runs of a paged query's `more`. */
export const morePlanOf = (definition: Definition): LoadPlan => loadPlanOf(definition, 'more', serveMore);

function serveMore(owner: Owner, caller: LiveRun): void {
  const { entry, requests } = owner;
  // With no page yet, the first is the one more that is wanted.
  if (!entry?.pages) return serveLoad(owner, caller);
  if (!requests.isBusy && !mayHaveMore(entry)) return owner.serve(caller);
  // An entry with no age is stale, or its last reload has failed or was aborted. Age alone does not hold up a page.
  if (entry.loadedAt === undefined) {
    // The failure may come with saved state. With no reload owed it is a reload's, as a next page leaves the age alone.
    if (entry.state.status === 'failed' && !requests.isReloadOwed) requests.distrustCursor();
    requests.wantReload();
  }
  owner.serve(caller, 'moreForPage');
}
