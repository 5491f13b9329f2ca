import { reducerWithInitialState } from 'typescript-fsa-reducers';
import { openOutbox } from 'typescript-fsa-routines/outbox';
import { factories, type Thunk } from './create.js';
import { save } from './list.js';
import { account, networkCut } from './shared.js';

const { create } = factories('outbox');

const counted = create<number>('Counted');

/** Restores the saves that were not sent, and accepts new ones. Dispatching it gives a function that closes the outbox. */
export const openSaves = (): Thunk<() => void> => (dispatch) =>
  dispatch(
    openOutbox({
      routines: [save],
      user: () => account.get()?.name,
      // A real app leaves this out, and the outbox follows the browser. The demo follows its switch.
      online(report) {
        report(!networkCut.get());
        return networkCut.subscribe(() => report(!networkCut.get()));
      },
      onCount: (count) => dispatch(counted(count)),
      onProblem({ kind, error }) {
        // A save that has failed says so in its row, even if it was restored.
        if (kind !== 'failed') console.error(error);
      },
    }),
  );

/** How many saves have not ended, in all tabs. */
export const unsent = reducerWithInitialState(0)
  .case(counted, (_state, count) => count)
  .build();
