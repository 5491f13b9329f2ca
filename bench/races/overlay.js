// The app's own code for showing edits "via the UI": the cache holds only what the server sent, and each component
// applies the pending edits to what it reads.
import { createSlice } from '@reduxjs/toolkit';
import { applyEdit, concerns } from './server.js';

/** A response may include an addition that is still pending. The app recognises it by the id that it gave it. */
const isAddedAlready = (todos, { at, fields }) =>
  at === undefined && todos.some(({ id }) => id === fields.id);

/** What a component shows for the cached todos of a list. */
export const overlay = (todos, list, pendingEdits) =>
  todos &&
  pendingEdits
    .filter((edit) => concerns(list, edit) && !isAddedAlready(todos, edit))
    .reduce(applyEdit, todos);

/** RTK Query does not keep a mutation's argument in the store, so its app keeps the pending edits in a slice. */
export const pendingEdits = createSlice({
  name: 'pendingEdits',
  initialState: [],
  reducers: {
    added: (edits, { payload }) => [...edits, payload],
    removed: (edits, { payload }) => edits.filter(({ requestId }) => requestId !== payload),
    cleared: () => [],
  },
});

/** The `onQueryStarted` of an RTK Query mutation. An edit that succeeds stays pending until its reload has ended. */
export async function keepPending(api, edit, { dispatch, queryFulfilled, requestId }) {
  dispatch(pendingEdits.actions.added({ ...edit, requestId }));
  const running = () => dispatch(api.util.getRunningQueriesThunk());
  try {
    await queryFulfilled;
    // One request may follow another, if the invalidation met a request in flight.
    while (running().length > 0) await Promise.all(running());
  } catch {
    // A failed edit is no longer shown, and the mutation's own state has the error.
  }
  dispatch(pendingEdits.actions.removed(requestId));
}
