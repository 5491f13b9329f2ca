'use client';

import Link from 'next/link';
import { matchState } from 'typescript-fsa-routines';
import { usePagedQuery } from 'typescript-fsa-routines/react';
import { feeds } from '@/store/posts';
import { PostFooter } from './post-footer';

export function Feed({ tag }: { tag?: string }) {
  const feed = usePagedQuery(feeds, { tag });
  const { data, hasMore, isLoadingMore, more } = feed;
  // The reader can scroll on during a reload too, since a next page goes first.
  const end =
    hasMore && !isLoadingMore ? <More key={data?.next} onSeen={more} /> : <p className="note">Loading…</p>;

  return (
    <>
      {data?.posts.map((post) => (
        <article key={post.id} className="card">
          <h2>
            <Link href={`/posts/${post.id}`}>{post.title}</Link>
          </h2>
          <p>{post.text}</p>
          <PostFooter post={post} />
        </article>
      ))}
      {matchState(feed, {
        idle: null,
        pending: end,
        done: hasMore ? end : <p className="note">That is all.</p>,
        failed: ({ error }) => (
          <p role="alert">
            {error.message} {hasMore && <button onClick={more}>Try again</button>}
          </p>
        ),
      })}
    </>
  );
}

function More({ onSeen }: { onSeen: () => void }) {
  function observe(element: HTMLElement | null) {
    const observer = new IntersectionObserver((seen) => seen.some((each) => each.isIntersecting) && onSeen());
    if (element) observer.observe(element);
    return () => observer.disconnect();
  }

  return (
    <p ref={observe} className="note">
      Scroll for more
    </p>
  );
}
