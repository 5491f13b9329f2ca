import { useInsertionEffect, useMemo, useSyncExternalStore, type ReactElement } from 'react';
import { useStore } from 'react-redux';
import { peekHost } from '../query/cache/caches.js';
import { runsOf } from '../run/store.js';
import { Drawer } from './drawer.js';
import { QueriesPane } from './queries-pane.js';
import { recorderOf } from './recorder.js';
import { RunsPane } from './runs-pane.js';
import { useStyles } from './use-styles.js';

/** The props of `Inspector`. */
export interface InspectorProps {
  /** Shows the open panel in place, instead of a button in the corner of the window. */
  readonly inline?: boolean | undefined;
}

/**
 * A debugging panel that shows the store's runs, including those that wait or are skipped, and the entries of its
 * queries. Put it anywhere inside react-redux's `<Provider>`.
 * @example <Provider store={store}><App /><Inspector /></Provider>
 */
export function Inspector({ inline }: InspectorProps): ReactElement | null {
  const store = useStore();
  const recorder = useMemo(() => {
    const { dispatch, getState } = peekHost(store);
    return recorderOf(runsOf(dispatch, getState));
  }, [store]);
  // An insertion effect runs before layout and passive effects, so runs that the app starts as it mounts are recorded.
  useInsertionEffect(() => recorder.record(), [recorder]);
  const adoptStyles = useStyles();
  if (!useIsHydrated()) return null;

  const panel = (
    <section className="tfr-panel" aria-label="Inspector">
      <div className="tfr-panes">
        <RunsPane recorder={recorder} />
        <QueriesPane />
      </div>
    </section>
  );
  return (
    <div ref={adoptStyles} className="tfr-inspector">
      {inline ? <div className="tfr-inline">{panel}</div> : <Drawer>{panel}</Drawer>}
    </div>
  );
}

const subscribeToNothing = () => () => {};

/**
 * False on a server and during hydration. The inspector renders nothing then, since the server's runs differ from the
 * browser's and the markup would not match.
 */
const useIsHydrated = (): boolean =>
  useSyncExternalStore(
    subscribeToNothing,
    () => true,
    () => false,
  );
