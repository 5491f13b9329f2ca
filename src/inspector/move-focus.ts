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

/**
 * Lists where the focus could go if an element of a pane were removed, best first: to its own row, to a later row of its
 * list, to an earlier one, to its query's heading, and to the pane's heading.
 */
export function fallbacksOf(element: Element, pane: Element): HTMLElement[] {
  const group = element.closest('.tfr-query, .tfr-list');
  if (!group) return [];
  const rows = Array.from(group.querySelectorAll<HTMLElement>(ROW));
  const own = rows.findIndex((row) => row.parentElement!.contains(element));
  const split = own < 0 ? rows.length : own;
  const headings = [group.querySelector('h3'), pane.querySelector('h2')].filter(
    (heading) => heading !== null,
  );
  return [...rows.slice(split), ...rows.slice(0, split).reverse(), ...headings];
}
