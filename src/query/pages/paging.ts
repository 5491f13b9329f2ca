import type { Paging } from '../definition/definition.js';
import { nextPageEnded } from '../owner/scheduler.js';
import { withoutCursor } from './cursor.js';
import { NextPage } from './next-page.js';
import { pageRules, type LoosePagedOptions } from './page-rules.js';
import { PagedReload } from './paged-reload.js';

/**
 * Builds the paging part of a query's definition. Only `createPagedQuery` imports it, so other apps do not bundle it.
 */
export function createPaging(place: string, options: LoosePagedOptions): Paging {
  const rules = pageRules(place, options);
  return {
    firstPage: (result, params) => rules.addPage(undefined, { params: withoutCursor(params), result }).pages!,
    createRequest: (kind, source) => new (kind === 'reload' ? PagedReload : NextPage)(source, rules),
    nextPageEnded,
  };
}
