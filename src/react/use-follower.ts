import { useCallback, useSyncExternalStore } from 'react';
import { useStore } from 'react-redux';
import { hostOf } from '../query/cache/caches.js';
import { runsOf } from '../run/store.js';
import type { Slot } from '../state/fold.js';
import type { Follower } from './follower.js';

/** Reads a follower's state. It is not React's own state, which a form action would hold back until its end. */
export function useFollower(follower: Follower): Slot {
  const store = useStore();
  const subscribe = useCallback(
    (listener: () => void) => {
      const { dispatch, getState } = hostOf(store);
      const onReset = (runsOf(dispatch, getState).onReset ??= new Set()).add(listener);
      const stop = follower.subscribe(listener);
      return () => {
        onReset.delete(listener);
        stop();
      };
    },
    [follower, store],
  );
  return useSyncExternalStore(subscribe, follower.current, follower.current);
}
