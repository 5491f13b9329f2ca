import { useRef, useState } from 'react';
import { matchState } from 'typescript-fsa-routines';
import { useQuery, useRoutine } from 'typescript-fsa-routines/react';
import type { Item } from '../contract.js';
import { list, racingSave, save } from '../store/list.js';
import { useAppDispatch, useAppSelector } from '../store/store.js';
import { Card } from './card.js';
import { Progress } from './progress.js';
import { Setback } from './setback.js';

export function List() {
  const dispatch = useAppDispatch();
  const policiesOn = useAppSelector((state) => state.policiesOn);
  const { status, data: items, error } = useQuery(list);
  const box = useRef<HTMLDivElement>(null);

  function tryAgain() {
    box.current?.focus(); // The button that has the focus is about to go.
    dispatch(list.invalidate());
  }

  return (
    <Card title="Shopping list" policies={policiesOn ? ['optimistic', 'queue'] : ['optimistic']}>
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
        {status === 'failed' && <Setback message={error.message} onTryAgain={tryAgain} />}
        {status === 'idle' && !items && <Setback message="Loading was cancelled" onTryAgain={tryAgain} />}
      </div>
    </Card>
  );
}

function Row({ item }: { item: Item }) {
  const policiesOn = useAppSelector((state) => state.policiesOn);
  const [start, state] = useRoutine(policiesOn ? save : racingSave);
  const [wasTicked, setTicked] = useState(false);

  function tick(bought: boolean) {
    setTicked(true);
    start.reset(); // An abort then leaves the state idle, and does not bring back the last save's 'done'.
    void start({ ...item, bought });
  }

  return (
    <li>
      <label>
        <input type="checkbox" checked={item.bought} onChange={({ target }) => tick(target.checked)} />
        {item.name}
      </label>
      <span role="status" className={state.status === 'failed' ? 'note problem' : 'note'}>
        {matchState(state, {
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
