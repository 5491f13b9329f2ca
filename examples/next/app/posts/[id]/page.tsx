import { notFound } from 'next/navigation';
import { Suspense } from 'react';
import { dehydrate } from 'typescript-fsa-routines/query';
import { Hydrate } from 'typescript-fsa-routines/react';
import { Article } from '@/components/article';
import { Comments } from '@/components/comments';
import { comments } from '@/store/comments';
import { createServerStore } from '@/store/create-server-store';
import { posts } from '@/store/posts';

export default async function PostPage({ params }: PageProps<'/posts/[id]'>) {
  const { id } = await params;
  const store = await createServerStore();
  const outcome = await store.dispatch(posts.load(id)).outcome();
  if (outcome.status === 'failed' && outcome.failure === 'missing') notFound();

  return (
    <Hydrate snapshot={store.dispatch(dehydrate())}>
      <Article id={id} />
      <h2>Comments</h2>
      <Suspense fallback={<p className="note">Loading comments…</p>}>
        <StreamedComments postId={id} />
      </Suspense>
    </Hydrate>
  );
}

async function StreamedComments({ postId }: { postId: string }) {
  const store = await createServerStore();
  await store.dispatch(comments.load(postId)).outcome();

  return (
    <Hydrate snapshot={store.dispatch(dehydrate())}>
      <Comments postId={postId} />
    </Hydrate>
  );
}
