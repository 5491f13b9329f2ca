import { useSyncExternalStore } from 'react';
import { networkCut } from '../store/shared.js';

/** Whether the switch for the network is on. */
export const useOnline = () => useSyncExternalStore(networkCut.subscribe, () => !networkCut.get());
