'use client';

import { Fragment, type ReactNode } from 'react';
import { useQuery } from 'typescript-fsa-routines/react';
import { session } from '@/store/session';

/** Starts the pages anew for each user. A route that Next.js keeps hidden would still hold the last user's data. */
export function KeyedByUser({ children }: { children: ReactNode }) {
  const { data: user } = useQuery(session);
  return <Fragment key={user ?? 'visitor'}>{children}</Fragment>;
}
