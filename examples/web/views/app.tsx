import { useEffect } from 'react';
import { openSaves } from '../store/outbox.js';
import { logout } from '../store/session.js';
import { useAppDispatch, useAppSelector } from '../store/store.js';
import { Controls } from './controls.js';
import { List } from './list.js';
import { Login } from './login.js';
import { Search } from './search.js';

export function App() {
  const user = useAppSelector((state) => state.user.data);
  return (
    <>
      <Controls />
      <div className="stack">{user ? <Shop name={user.name} /> : <Login />}</div>
    </>
  );
}

function Shop({ name }: { name: string }) {
  const dispatch = useAppDispatch();
  useEffect(() => dispatch(openSaves()), [dispatch]);
  return (
    <>
      <Search />
      <List />
      <section className="card heading" aria-label="Account">
        <p>
          Logged in as <strong>{name}</strong>
          <small>Unsent writes wait for your return.</small>
        </p>
        <button onClick={() => dispatch(logout())}>Log out</button>
      </section>
    </>
  );
}
