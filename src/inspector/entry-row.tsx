import { useMemo, useState, type ReactElement } from 'react';
import { useDispatch } from 'react-redux';
import { isFresh, shownBy, type Entry } from '../query/state/entry.js';
import { findEntry } from '../query/state/table.js';
import { focusNeighbour } from './move-focus.js';
import { printBlock, printLine, printMessage } from './print.js';
import type { ListedQuery } from './query-source.js';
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
  const [isOpen, setOpen] = useState(false);
  const entry = findEntry(query.table, entryKey)!;
  const { status, data, error } = shownBy(entry);
  const params = query.labelOf(entryKey);
  const subject = `${query.definition.name} ${params}`.trim();

  return (
    <li className={`tfr-entry tfr-${status}`}>
      <button
        type="button"
        className="tfr-summary"
        tabIndex={isTabStop ? 0 : -1}
        onFocus={() => onFocus(entryKey)}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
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
        onClick={({ currentTarget }) => {
          focusNeighbour(currentTarget);
          dispatch(query.remove(entryKey));
        }}
      >
        Remove
      </button>
      {isOpen && <Contents data={data} error={error} />}
    </li>
  );
}

function factsOf({ definition, activityOf, waitsOf }: ListedQuery, entry: Entry, now: number): string {
  const { entryKey, loadedAt, pages, stale, state } = entry;
  const { watchers = 0, changes = 0, isLoadingMore } = activityOf(entryKey) ?? {};
  const waits = waitsOf(entryKey);
  const freshness = isFresh(entry, definition.freshFor) ? 'fresh' : 'stale';
  return listed(
    (state as { failure?: string }).failure,
    (stale ?? state.data !== undefined) && freshness,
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
