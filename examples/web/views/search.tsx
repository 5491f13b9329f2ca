import { useRef } from 'react';
import { matchState } from 'typescript-fsa-routines';
import { useRoutine } from 'typescript-fsa-routines/react';
import { MAX_TEXT } from '../contract.js';
import { bareSearch, clearSearch, search, typed } from '../store/search.js';
import { useAppDispatch, useAppSelector } from '../store/store.js';
import { Card } from './card.js';
import { Setback } from './setback.js';

const SHOWN = 4;

export function Search() {
  const dispatch = useAppDispatch();
  const policiesOn = useAppSelector((state) => state.policiesOn);
  const text = useAppSelector((state) => state.text);
  // The hook follows the newest run. The store holds whichever answer came last, which may be another's.
  const [start, newest] = useRoutine(policiesOn ? search : bareSearch);
  const answer = useAppSelector((state) => state.results.data);
  const box = useRef<HTMLDivElement>(null);

  function find(query: string) {
    start.reset(); // An abort then leaves the state idle, and does not bring back the last search's 'done'.
    void start({ query });
  }

  function type(value: string) {
    const query = value.trim();
    if (!query) return dispatch(clearSearch());
    dispatch(typed(value));
    find(query);
  }

  function tryAgain() {
    box.current?.focus(); // The button that has the focus is about to go.
    find(text.trim());
  }

  const status = matchState(newest, {
    idle: () => <Setback message="The search was cancelled" onTryAgain={tryAgain} />,
    pending: () => <p className="note">Searching…</p>,
    failed: ({ error }) => <Setback message={error.message} onTryAgain={tryAgain} />,
    done: ({ data }) =>
      data.query === answer?.query ? (
        <p className="note">Up to date.</p>
      ) : (
        <p className="note problem">Stale! This is not the answer to “{data.query}”.</p>
      ),
  });
  // Under a search that came to nothing, an earlier search's hits would pass for its own.
  const showsHits = newest.status === 'pending' || newest.status === 'done';

  return (
    <Card title="Search" policies={['latest', 'debounce', 'retry', 'timeout']} off={!policiesOn}>
      <label>
        Find groceries
        <input
          autoFocus
          type="search"
          autoComplete="off"
          placeholder="pear"
          maxLength={MAX_TEXT}
          value={text}
          onChange={({ target }) => type(target.value)}
        />
      </label>
      <div ref={box} tabIndex={-1} role="status" className="results">
        {text ? status : <p className="note">The shorter the query, the slower the server answers.</p>}
        {showsHits && answer && (
          <>
            <h3>
              {answer.hits.length} found for “{answer.query}”
            </h3>
            <ul>
              {answer.hits.slice(0, SHOWN).map((hit) => (
                <li key={hit}>{hit}</li>
              ))}
              {answer.hits.length > SHOWN && <li>…</li>}
            </ul>
          </>
        )}
      </div>
    </Card>
  );
}
