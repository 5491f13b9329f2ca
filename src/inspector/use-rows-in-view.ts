import { useLayoutEffect, useRef, useState, type UIEvent } from 'react';

/** What a scrolling list of rows is given. */
interface ListProps {
  readonly ref: { current: HTMLOListElement | null };
  readonly onScroll: (event: UIEvent<HTMLOListElement>) => void;
}

/** Within this many pixels of its end, a list counts as scrolled to its end. */
const SLACK = 8;

/**
 * Gives the range of rows that are in view, with `to` exclusive. A list that is scrolled to its end stays there as rows
 * are added, unless the pointer or the keyboard focus is on the list.
 * `followEnd` takes it back there when its rows next change.
 */
export function useRowsInView(
  rows: unknown,
): [from: number, to: number, props: ListProps, followEnd: () => void] {
  const ref = useRef<HTMLOListElement>(null);
  const scroll = useRef({ top: 0, isFollowing: true });
  const [from, setFrom] = useState(0);
  const [to, setTo] = useState(0);

  useLayoutEffect(() => {
    const list = ref.current!;
    const measure = (): void => {
      setFrom(rowAt(list, list.scrollTop));
      setTo(rowAt(list, list.scrollTop + list.clientHeight) + 1);
    };
    const follow = (): void => {
      // A list can come to its end with no scroll event, when rows go or when it is given more room.
      if (isAtEnd(list)) scroll.current.isFollowing = true;
      if (scroll.current.isFollowing && !isInUse(list)) {
        list.scrollTop = list.scrollHeight;
        scroll.current.top = list.scrollTop;
      }
      measure();
    };
    follow();
    // A test's DOM may have no layout to observe.
    const observer = typeof ResizeObserver === 'undefined' ? undefined : new ResizeObserver(follow);
    observer?.observe(list);
    list.addEventListener('scroll', measure);
    return () => {
      observer?.disconnect();
      list.removeEventListener('scroll', measure);
    };
  }, [rows]);

  const onScroll: ListProps['onScroll'] = ({ currentTarget: list }) => {
    const { top, isFollowing } = scroll.current;
    // Scroll events arrive late, and the list may have grown since. So stop following the end only when the user has
    // scrolled up, not merely because the list is no longer at its end.
    scroll.current = {
      top: list.scrollTop,
      isFollowing: isAtEnd(list) || (isFollowing && list.scrollTop >= top),
    };
  };
  const followEnd = (): void => void (scroll.current.isFollowing = true);
  return [from, to, { ref, onScroll }, followEnd];
}

const isAtEnd = (list: HTMLElement): boolean =>
  list.scrollHeight - list.scrollTop - list.clientHeight < SLACK;

const isInUse = (list: HTMLElement): boolean =>
  list.matches(':hover') || list.querySelector(':focus-visible') !== null;

/** The index of the last row that begins at or above a height in the list. */
function rowAt({ children }: HTMLElement, top: number): number {
  let index = children.length - 1;
  while (index > 0 && (children[index] as HTMLElement).offsetTop > top) index--;
  return index;
}
