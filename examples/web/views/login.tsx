import { useState, type SyntheticEvent } from 'react';
import { useRoutine } from 'typescript-fsa-routines/react';
import { MAX_TEXT, PASSWORD } from '../contract.js';
import { login } from '../store/session.js';
import { Card } from './card.js';

export function Login() {
  const [start, state] = useRoutine(login);
  const [name, setName] = useState('Ada');
  const [password, setPassword] = useState('');
  const [wasSent, setSent] = useState(false);

  function submit(event: SyntheticEvent) {
    event.preventDefault();
    setSent(true);
    // An abort then leaves the state idle, and does not bring back the last try's error.
    if (state.status !== 'pending') start.reset();
    void start({ name, password });
  }

  return (
    <Card title="Log in" policies={['leading']}>
      <form className="stack" onSubmit={submit}>
        <label>
          Name
          <input
            autoFocus
            required
            autoComplete="username"
            maxLength={MAX_TEXT}
            value={name}
            onChange={({ target }) => setName(target.value)}
          />
        </label>
        <label>
          Password
          <input
            required
            type="password"
            autoComplete="current-password"
            aria-describedby="hint"
            maxLength={MAX_TEXT}
            value={password}
            onChange={({ target }) => setPassword(target.value)}
          />
        </label>
        <small id="hint">
          Any name gets in with the password <kbd>{PASSWORD}</kbd>.
        </small>
        <div className="heading">
          <button className="primary">{state.status === 'pending' ? 'Logging in…' : 'Log in'}</button>
          <p role="alert" className="problem">
            {wasSent && state.status === 'idle' ? 'The login was cancelled' : state.error?.message}
          </p>
        </div>
      </form>
    </Card>
  );
}
