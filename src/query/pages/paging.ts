import type { Paging } from '../definition/definition.js';
import { withoutCursor } from './cursor.js';
import { NextPage } from './next-page.js';
import { pageRules, type LoosePagedOptions } from './page-rules.js';
import { PagedReload } from './paged-reload.js';

/** Makes what a paged query does in its own way. It plugs into the definition, so other apps do not ship it. */
export function createPaging(place: string, options: LoosePagedOptions): Paging {
  const rules = pageRules(place, options);
  return {
    firstPage: (result, params) => rules.addPage(undefined, { params: withoutCursor(params), result }).pages!,
    createRequest: (kind, source) => new (kind === 'reload' ? PagedReload : NextPage)(source, rules),
  };
}
