import { useLayoutEffect, useRef, useState, type RefObject } from 'react';

/** Holds whether a row is open. As the row opens, it is scrolled just far enough to show its details. */
export function useOpening(): [isOpen: boolean, toggle: () => void, row: RefObject<HTMLLIElement | null>] {
  const [isOpen, setOpen] = useState(false);
  const row = useRef<HTMLLIElement>(null);
  useLayoutEffect(() => {
    // A test's DOM may be unable to scroll.
    if (isOpen) row.current?.scrollIntoView?.({ block: 'nearest' });
  }, [isOpen]);
  return [isOpen, () => setOpen(!isOpen), row];
}
