import { useCallback, useSyncExternalStore } from 'react';
import { useStore } from 'react-redux';
import { hostOf } from '../query/cache/caches.js';
import { runsOf } from '../run/store.js';
import type { Slot } from '../state/fold.js';
import type { RunTracker } from './run-tracker.js';

/**
 * Subscribes to a tracker's state. `useState` would not do: inside a form action React holds back state updates until
 * the action ends, so `'pending'` would never show.
 */
export function useTrackedState(tracker: RunTracker): Slot {
  const store = useStore();
  const subscribe = useCallback(
    (listener: () => void) => {
      const { dispatch, getState } = hostOf(store);
      // A tracker keeps nothing in the Redux state, so it needs its own notification of `resetAll`.
      const onReset = (runsOf(dispatch, getState).onReset ??= new Set()).add(listener);
      const stop = tracker.subscribe(listener);
      return () => {
        onReset.delete(listener);
        stop();
      };
    },
    [tracker, store],
  );
  return useSyncExternalStore(subscribe, tracker.current, tracker.current);
}
