import Link from 'next/link';
import { dehydrate } from 'typescript-fsa-routines/query';
import { Hydrate } from 'typescript-fsa-routines/react';
import { Feed } from '@/components/feed';
import { TAGS } from '@/contract';
import { createServerStore } from '@/store/create-server-store';
import { feeds } from '@/store/posts';

export default async function FeedPage({ searchParams }: PageProps<'/'>) {
  const asked = (await searchParams).tag;
  const tag = TAGS.find((each) => each === asked);
  const store = await createServerStore();
  await store.dispatch(feeds.load({ tag })).outcome();

  return (
    <Hydrate snapshot={store.dispatch(dehydrate())}>
      <h1>Notes on requests that have not landed yet</h1>
      <nav aria-label="Tags">
        {[undefined, ...TAGS].map((each) => (
          <Link key={each ?? 'all'} href={each ? `/?tag=${each}` : '/'} aria-current={each === tag}>
            {each ?? 'all'}
          </Link>
        ))}
      </nav>
      <Feed tag={tag} />
    </Hydrate>
  );
}
