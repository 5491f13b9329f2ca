import { useEffect, useRef, useState } from 'react';
import { matchState, reset } from 'typescript-fsa-routines';
import { useQuery, useRuns } from 'typescript-fsa-routines/react';
import type { Item } from '../contract.js';
import { list, racingSave, save, saves } from '../store/list.js';
import { networkCut } from '../store/shared.js';
import { useAppDispatch, useAppSelector } from '../store/store.js';
import { Card } from './card.js';
import { Progress } from './progress.js';
import { Setback } from './setback.js';
import { useOnline } from './use-online.js';

export function List() {
  const dispatch = useAppDispatch();
  const policiesOn = useAppSelector((state) => state.policiesOn);
  const { status, data: items, error } = useQuery(list);
  const unsent = useAppSelector((state) => state.unsent);
  const isOnline = useOnline();
  const box = useRef<HTMLDivElement>(null);

  // The list may have changed, or failed to load, while the network was cut.
  useEffect(() => networkCut.subscribe(() => networkCut.get() || dispatch(list.invalidate())), [dispatch]);

  function tryAgain() {
    box.current?.focus(); // The button that has the focus is about to go.
    dispatch(list.invalidate());
  }

  return (
    <Card
      title="Shopping list"
      policies={['durable', 'optimistic', 'timeout', ...(policiesOn ? ['queue'] : [])]}
    >
      <div ref={box} tabIndex={-1} className="stack">
        {items && (
          <ul className="items">
            {items.map((item) => (
              <Row key={item.id} item={item} />
            ))}
          </ul>
        )}
        {status === 'pending' && !items && <p className="note">Loading…</p>}
        <Progress />
        <p role="status" className={unsent > 0 ? 'note unsent' : 'note'}>
          {unsent || 'No'} unsent {unsent === 1 ? 'write' : 'writes'}
        </p>
        {status === 'failed' && (isOnline || !items) && (
          <Setback message={error.message} onTryAgain={tryAgain} />
        )}
        {status === 'idle' && !items && <Setback message="Loading was cancelled" onTryAgain={tryAgain} />}
      </div>
    </Card>
  );
}

function Row({ item }: { item: Item }) {
  const policiesOn = useAppSelector((state) => state.policiesOn);
  const dispatch = useAppDispatch();
  const isOnline = useOnline();
  // Both of these know of saves that were made before a reload, or in another tab.
  const isUnsent = useRuns(save).some(({ params }) => params.id === item.id);
  const state = useAppSelector((all) => saves.select(all.saves, item.id));
  const [wasTicked, setTicked] = useState(false);

  function tick(bought: boolean) {
    setTicked(true);
    dispatch(reset(save, item.id)); // An abort then leaves the state idle, and does not bring back the last save's 'done'.
    void dispatch((policiesOn ? save : racingSave)({ ...item, bought })).outcome();
  }

  return (
    <li>
      <label>
        <input type="checkbox" checked={item.bought} onChange={({ target }) => tick(target.checked)} />
        {item.name}
      </label>
      <span role="status" className={state.status === 'failed' && !isUnsent ? 'note problem' : 'note'}>
        {isUnsent
          ? isOnline
            ? 'Saving…'
            : 'Waiting'
          : matchState(state, {
              idle: wasTicked ? 'Cancelled' : '',
              pending: 'Saving…',
              done: 'Saved',
              soldOut: 'Sold out',
              failed: 'Not saved',
            })}
      </span>
    </li>
  );
}
