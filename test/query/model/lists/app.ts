// The program under test. Its data is a list of pages. Each page names its source, a read or a set, and bears a mark
// for every edit, push and write that it holds. The mark of a pending write ends in '?'.
import { debounce, queue } from 'typescript-fsa-routines';
import { createPagedQuery, createQuery, matching, optimistic } from 'typescript-fsa-routines/query';
import { create, createAsync } from '../../set-up.js';
import { paramsOf, RELOAD_LENGTHS } from './scenarios.js';

export const edited = create<unknown>('Edited');

export const selectionOf = (to) =>
  to === 'all' ? matching() : to === 'news' ? matching({ tag: 'news' }) : paramsOf(to);

/** Marks every page. Unless it is idempotent, an edit that is applied twice shows. */
export const marking = (mark, idempotent) => (data) => ({
  pages: data.pages.map((page) =>
    idempotent && page.marks.includes(mark.replace('?', ''))
      ? page
      : { ...page, marks: [...page.marks, mark] },
  ),
});

export function createLists({ isPaged, freshFor, keepFor, reloads, undoTime }, { read, write, onAsk }) {
  const fetchPage = createAsync('Fetch', (params, _dispatch, _getState, _extra, { signal }) =>
    read(params, signal),
  );
  const paging = {
    next: ({ pages }) => pages[0].next,
    merge: ({ pages }, { result }) => ({ pages: [...pages, ...result.pages] }),
    ...(reloads && {
      reloadUntil: (reloaded, shown) => (
        onAsk(shown),
        reloaded.pages.length >= RELOAD_LENGTHS[reloads](shown.pages.length)
      ),
    }),
  };
  const plain: any = isPaged
    ? createPagedQuery('lists', fetchPage, { ...paging, freshFor, keepFor } as never)
    : createQuery('lists', fetchPage, { freshFor, keepFor });
  const query = plain.staleOn(edited, selectionOf);

  const save = createAsync('Save', (index, _dispatch, _getState, _extra, { signal }) => write(index, signal));
  const inTurn = queue({ group: 'saves' });
  function saving({ index, to, waits, idempotent, reload }) {
    const change = optimistic(query, {
      entry: () => selectionOf(to),
      apply: marking(`w${index}?`, idempotent),
      confirm: marking(`w${index}`, idempotent),
      idempotent,
      reload,
    } as never);
    const gates = { 'in a queue': [inTurn], 'for an undo': [debounce(undoTime)] }[waits] ?? [];
    return save.with(change, ...gates)(index);
  }
  return { query, saving };
}
