'use client';

import { useState, type ReactNode } from 'react';
import { Provider } from 'react-redux';
import { Inspector } from 'typescript-fsa-routines/inspector';
import { createStore } from '@/store/create-store';
import { httpReads } from '@/store/http';

export function StoreProvider({ children }: { children: ReactNode }) {
  const [store] = useState(() => createStore(httpReads));
  // A boundary that hydrates late must first render what the server did.
  const [serverState] = useState(() => store.getState());
  return (
    <Provider store={store} serverState={serverState}>
      {children}
      {process.env.NODE_ENV === 'development' && <Inspector />}
    </Provider>
  );
}
