import {
  Component,
  createElement,
  useContext,
  useMemo,
  useSyncExternalStore,
  type ReactElement,
  type ReactNode,
} from 'react';
import { useStore } from 'react-redux';
import { PendingSnapshot } from '../query/hydration/pending-snapshot.js';
import { demandSnapshot, type Snapshot } from '../query/hydration/snapshot.js';
import { PendingSnapshots } from './pending-snapshots.js';

/**
 * Hands a snapshot to the store. Hooks beneath it have the data in their first render, unless the store's may be
 * newer. Given `undefined` or `null`, it only renders its children.
 * @example <Hydrate snapshot={store.dispatch(dehydrate())}><Post id={id} /></Hydrate>
 */
export function Hydrate(props: {
  readonly snapshot: Snapshot | null | undefined;
  readonly children?: ReactNode;
}): ReactElement {
  const { snapshot, children } = props;
  const store = useStore();
  const outer = useContext(PendingSnapshots);
  // A snapshot that is parsed anew in each render is still the same one.
  const identity = snapshot?.id ?? snapshot;
  const pending = useMemo(() => {
    if (snapshot === undefined || snapshot === null) return undefined;
    demandSnapshot(snapshot);
    return new PendingSnapshot(snapshot, store);
    // oxlint-disable-next-line react-hooks/exhaustive-deps
  }, [store, identity]);
  const snapshots = useMemo(() => (pending ? [...outer, pending] : outer), [outer, pending]);
  // The children keep their place, and so their state, when a snapshot comes or goes.
  return createElement(
    PendingSnapshots.Provider,
    { value: snapshots },
    pending && createElement(Handover, { pending }),
    children,
  );
}

const subscribeToNothing = () => (): void => {};

function Handover({ pending }: { readonly pending: PendingSnapshot }): ReactElement {
  const isHydrating = useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => true,
  );
  return createElement(OnCommit, { action: () => pending.takeAll(isHydrating) });
}

/**
 * Acts in the layout phase. As a first child, it does so before any effect of its siblings. It is a class because
 * React 18 warns of `useLayoutEffect` on a server.
 */
class OnCommit extends Component<{ readonly action: () => void }> {
  override componentDidMount(): void {
    this.props.action();
  }

  override componentDidUpdate(): void {
    this.props.action();
  }

  override render(): null {
    return null;
  }
}
