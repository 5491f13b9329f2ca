// What `useRoutine` keeps of a subscription that is started again and again. It needs --expose-gc.
import assert from 'node:assert/strict';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { configureStore } from '@reduxjs/toolkit';
import { createElement, useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { actionCreatorFactory, asyncFactory, latest } from '../../dist/esm/index.js';
import { useRoutine } from '../../dist/esm/react/index.js';

async function heapInUse() {
  await nextTurn();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** Starts a run that never ends so many times under `latest()`. Gives how many runs are kept, and the heap's growth. */
export async function keptAfter(calls) {
  const subscribe = asyncFactory(actionCreatorFactory())('Subscribe', () => new Promise(() => {})).with(
    latest(),
  );
  const store = configureStore({ reducer: () => null });
  const root = createRoot(document.createElement('div'));
  const start = await new Promise((resolve) => {
    function Room() {
      const [startRun] = useRoutine(subscribe);
      useEffect(() => resolve(startRun), [startRun]);
      return null;
    }
    root.render(createElement(Provider, { store }, createElement(Room)));
  });

  const before = await heapInUse();
  for (let room = 0; room < calls; room++) start(room);
  const kilobytes = ((await heapInUse()) - before) / 1_000;

  // The references would count as growth, so the runs are counted in a second round.
  let runs = Array.from({ length: calls }, (_, room) => new WeakRef(start(room)));
  // While V8 optimises a closure in the background, it keeps that closure's run alive. A leak outlasts any wait.
  for (let tries = 0; runs.length > 1 && tries < 10; tries++) {
    await sleep(100);
    await heapInUse();
    runs = runs.filter((run) => run.deref());
  }
  assert.ok(runs.length > 0, 'the live run is kept');
  root.unmount();
  return { runs: runs.length, kilobytes };
}
