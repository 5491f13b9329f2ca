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
import { snapshotsContext } from './pending-snapshots.js';

/**
 * Puts a snapshot from `dehydrate` into the store. Hooks beneath it have the snapshot's data in their first render,
 * except where the store's own data may be newer. Given `undefined` or `null`, it only renders its children.
 * @example <Hydrate snapshot={store.dispatch(dehydrate())}><Post id={id} /></Hydrate>
 */
export function Hydrate(props: {
  readonly snapshot: Snapshot | null | undefined;
  readonly children?: ReactNode;
}): ReactElement {
  const { snapshot, children } = props;
  const store = useStore();
  const outer = useContext(snapshotsContext());
  // Compare by id, so that a snapshot which is parsed again in each render is not treated as a new snapshot.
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
    snapshotsContext().Provider,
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
 * Calls `action` in the layout phase. As a first child, it does so before any layout effect or passive effect of its
 * siblings. It is a class because React 18 warns about `useLayoutEffect` on a server.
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
