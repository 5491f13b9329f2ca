// A list may have hundreds of rows, so only one row is a Tab stop, and the arrow keys move between rows.
import type { KeyboardEvent } from 'react';

const ROW = '.tfr-summary';

/** Handles the arrow keys, Home and End in a list of rows. */
export function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const rows = Array.from(event.currentTarget.querySelectorAll<HTMLElement>(ROW));
  const index = rows.indexOf(event.target as HTMLElement);
  const wanted = { ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: rows.length - 1 }[event.key];
  if (index < 0 || wanted === undefined) return;
  event.preventDefault();
  rows[wanted]?.focus();
}

/** Focuses the row that contains an element. Call it before removing a focused button, or the focus would be lost. */
export function focusRow(element: Element): void {
  element.closest('li')?.querySelector<HTMLElement>(ROW)?.focus();
}

/** Before a button's row is removed, focuses a neighbouring row, or the list's heading if there is no other row. */
export function focusNeighbour(button: Element): void {
  const { nextElementSibling, previousElementSibling, parentElement: list } = button.closest('li')!;
  const neighbour = nextElementSibling ?? previousElementSibling;
  if (neighbour) focusRow(neighbour);
  else (list!.previousElementSibling as HTMLElement).focus();
}
