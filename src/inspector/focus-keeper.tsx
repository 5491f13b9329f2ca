import { Component, type ReactNode, type RefObject } from 'react';
import { fallbacksOf } from './move-focus.js';

interface FocusKeeperProps {
  readonly pane: RefObject<HTMLElement | null>;
  readonly children: ReactNode;
}

/**
 * Rows and their buttons go by themselves: a run ends, or an entry expires. If one has the focus as it goes, this passes
 * the focus to the nearest thing that is left. It is a class because no hook runs just before React changes the DOM.
 */
export class FocusKeeper extends Component<FocusKeeperProps> {
  /** Gives the focused element of the pane, if there is one, followed by those that could take its place. */
  override getSnapshotBeforeUpdate(): HTMLElement[] {
    const pane = this.props.pane.current;
    const focused = (pane?.getRootNode() as Document | undefined)?.activeElement as HTMLElement | null;
    return focused && pane?.contains(focused) ? [focused, ...fallbacksOf(focused, pane)] : [];
  }

  override componentDidUpdate(
    _props: unknown,
    _state: unknown,
    [focused, ...fallbacks]: HTMLElement[],
  ): void {
    if (!focused || focused.isConnected) return;
    // The user may have scrolled away since, and has not asked to be taken back.
    fallbacks.find(({ isConnected }) => isConnected)?.focus({ preventScroll: true });
  }

  override render(): ReactNode {
    return this.props.children;
  }
}
