import { useMemo, useState, type ReactElement } from 'react';
import { useStore } from 'react-redux';
import { EntryRow, searchedTextOf } from './entry-row.js';
import { focusRow, moveFocus } from './move-focus.js';
import { Pane } from './pane.js';
import { querySource, type ListedQuery } from './query-source.js';
import { useFrames } from './use-frames.js';
import { countedOf, filtered } from './words.js';

/** How many entries of a query are drawn at first, and how many more each time that more are asked for. */
const BATCH = 50;

/** The entries of every query. */
export function QueriesPane(): ReactElement {
  const store = useStore();
  const { queries, now } = useFrames(useMemo(() => querySource(store), [store]));
  const [filter, setFilter] = useState('');
  const sections = queries
    .map((query) => ({ query, fitting: filtered(query.keys, filter, (key) => searchedTextOf(query, key)) }))
    // A query with no entries is listed too, unless the filter rules out its name.
    .filter(
      ({ query, fitting }) =>
        fitting.length > 0 || filtered([query.definition.name], filter, String).length > 0,
    );
  const total = queries.reduce((sum, { keys }) => sum + keys.length, 0);
  const shown = sections.reduce((sum, { fitting }) => sum + fitting.length, 0);

  return (
    <Pane
      title="Queries"
      summary={countedOf(shown, total, 'entry', 'entries')}
      filterLabel="Filter entries"
      filter={filter}
      onFilter={setFilter}
    >
      {sections.length === 0 && (
        <p className="tfr-empty">{queries.length > 0 ? 'No entry fits.' : 'The store has no query.'}</p>
      )}
      <div className="tfr-list" onKeyDown={moveFocus}>
        {sections.map(({ query, fitting }) => (
          <QuerySection key={query.definition.name} query={query} fitting={fitting} now={now} />
        ))}
      </div>
    </Pane>
  );
}

interface QuerySectionProps {
  readonly query: ListedQuery;
  /** The keys of the entries that fit the filter. */
  readonly fitting: readonly string[];
  readonly now: number;
}

function QuerySection({ query, fitting, now }: QuerySectionProps): ReactElement {
  const [limit, setLimit] = useState(BATCH);
  const [focused, setFocused] = useState<string>();
  const keys = fitting.slice(0, limit);
  const tabStop = keys.find((key) => key === focused) ?? keys[0];
  const rest = fitting.length - keys.length;

  return (
    <div className="tfr-query">
      <h3 tabIndex={-1}>
        {query.definition.name}{' '}
        <span className="tfr-count">{countedOf(fitting.length, query.keys.length, 'entry', 'entries')}</span>
      </h3>
      <ol>
        {keys.map((key) => (
          <EntryRow
            key={key}
            query={query}
            entryKey={key}
            now={now}
            isTabStop={key === tabStop}
            onFocus={setFocused}
          />
        ))}
      </ol>
      {rest > 0 && (
        <button
          type="button"
          className="tfr-button tfr-more"
          onClick={({ currentTarget }) => {
            if (rest <= BATCH) focusRow(currentTarget.previousElementSibling!.lastElementChild!);
            setLimit(limit + BATCH);
          }}
        >
          Show {Math.min(rest, BATCH)} more
        </button>
      )}
    </div>
  );
}
