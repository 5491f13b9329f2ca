import { useMemo, type ReactElement } from 'react';
import { useDispatch } from 'react-redux';
import { isFresh, shownBy, type Entry } from '../query/state/entry.js';
import { findEntry } from '../query/state/table.js';
import { printBlock, printLine, printMessage } from './print.js';
import type { ListedQuery } from './query-source.js';
import { useOpening } from './use-opening.js';
import { age, counted, listed } from './words.js';

interface EntryRowProps {
  readonly query: ListedQuery;
  readonly entryKey: string;
  readonly now: number;
  readonly isTabStop: boolean;
  readonly onFocus: (key: string) => void;
}

/** One entry. It opens to show its data. */
export function EntryRow({ query, entryKey, now, isTabStop, onFocus }: EntryRowProps): ReactElement {
  const dispatch = useDispatch();
  const [isOpen, toggle, row] = useOpening();
  const entry = findEntry(query.table, entryKey)!;
  const { status, data, error } = shownBy(entry);
  const params = query.labelOf(entryKey);
  const subject = `${query.definition.name} ${params}`.trim();

  return (
    <li ref={row} className={`tfr-entry tfr-${status}`}>
      <button
        type="button"
        className="tfr-summary"
        tabIndex={isTabStop ? 0 : -1}
        onFocus={() => onFocus(entryKey)}
        aria-expanded={isOpen}
        onClick={toggle}
      >
        <span className="tfr-params">{params || '(no params)'}</span>{' '}
        <span className="tfr-status">{status}</span>{' '}
        <span className="tfr-note">{factsOf(query, entry, now)}</span>
      </button>
      <button
        type="button"
        className="tfr-button"
        aria-label={`Invalidate ${subject}`}
        onClick={() => dispatch(query.invalidate(entryKey))}
      >
        Invalidate
      </button>
      <button
        type="button"
        className="tfr-button"
        aria-label={`Remove ${subject}`}
        onClick={() => dispatch(query.remove(entryKey))}
      >
        Remove
      </button>
      {isOpen && <Contents data={data} error={error} />}
    </li>
  );
}

/** What a filter searches in an entry. Its age and its counts are left out, since a number in a filter means params. */
export function searchedTextOf(query: ListedQuery, entryKey: string): string {
  const entry = findEntry(query.table, entryKey)!;
  const { status, error } = shownBy(entry);
  return listed(
    query.definition.name,
    query.labelOf(entryKey),
    status,
    conditionOf(query, entry),
    printMessage(error),
  );
}

/** The name of an entry's failure, and whether its data is fresh. */
function conditionOf({ definition }: ListedQuery, entry: Entry): string {
  const { stale, state } = entry;
  const freshness = isFresh(entry, definition.freshFor) ? 'fresh' : 'stale';
  return listed((state as { failure?: string }).failure, (stale ?? state.data !== undefined) && freshness);
}

function factsOf(query: ListedQuery, entry: Entry, now: number): string {
  const { activityOf, waitsOf } = query;
  const { entryKey, loadedAt, pages } = entry;
  const { watchers = 0, changes = 0, isLoadingMore } = activityOf(entryKey) ?? {};
  const waits = waitsOf(entryKey);
  return listed(
    conditionOf(query, entry),
    loadedAt !== undefined && `${age(Math.abs(now - loadedAt))} old`,
    counted(watchers, 'watcher'),
    changes > 0 && counted(changes, 'pending change'),
    pages && counted(pages.count, 'page'),
    isLoadingMore && (waits.nextPage ? `next page waits for ${waits.nextPage}` : 'loading more'),
    waits.reload && `reload waits for ${waits.reload}`,
  );
}

function Contents({ data, error }: { data: unknown; error: unknown }): ReactElement {
  const text = useMemo(() => (data === undefined ? 'No data' : printBlock(data)), [data]);
  return (
    <pre className="tfr-details">
      {error !== undefined && `Error: ${printMessage(error) ?? printLine(error)}\n`}
      {text}
    </pre>
  );
}
