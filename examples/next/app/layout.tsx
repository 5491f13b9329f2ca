import Link from 'next/link';
import type { ReactNode } from 'react';
import { dehydrate } from 'typescript-fsa-routines/query';
import { Hydrate } from 'typescript-fsa-routines/react';
import { Account } from '@/components/account';
import { KeyedByUser } from '@/components/keyed-by-user';
import { StoreProvider } from '@/components/store-provider';
import { createServerStore } from '@/store/create-server-store';
import { session } from '@/store/session';
import './styles.css';

export const metadata = { title: 'In Flight' };

export default async function Layout({ children }: { children: ReactNode }) {
  const store = await createServerStore();
  await store.dispatch(session.load()).outcome();

  return (
    <html lang="en">
      <body>
        <StoreProvider>
          <Hydrate snapshot={store.dispatch(dehydrate())}>
            <header>
              <Link href="/">In Flight</Link>
              <Account />
            </header>
            <main>
              <KeyedByUser>{children}</KeyedByUser>
            </main>
          </Hydrate>
        </StoreProvider>
      </body>
    </html>
  );
}
