// Runs a little of each entry, and says which build it came from: only the full one refuses a misspelt option.
function buildOf(misspell) {
  try {
    misspell();
    return 'production';
  } catch (error) {
    if (!/^\w+: expected /.test(error.message)) throw error;
    return 'full';
  }
}

export async function probe({ redux, thunk, main, query, outbox, compat }) {
  let attempts = 0;
  const fetchUser = main
    .asyncFactory(main.actionCreatorFactory())('User', (id) => {
      if (++attempts === 1) throw new Error('Busy');
      return `user ${id}`;
    })
    .with(main.retry({ delay: 0 }));
  const users = query.createQuery('users', fetchUser);
  const reducer = redux.combineReducers({ users: users.reducer });
  const store = redux.legacy_createStore(reducer, redux.applyMiddleware(compat.promiseMiddleware(), thunk));

  const builds = new Set([
    buildOf(() => main.retry({ attempts: 3 })),
    buildOf(() => query.createQuery('others', fetchUser, { staleTime: 1 })),
    buildOf(() => outbox.durable({ retries: 3 })),
    buildOf(() => compat.promiseMiddleware({ followUp: 'yes' })),
  ]);
  const user = await store.dispatch(users.load(7));
  return { store, users, line: `${[...builds].join(' and ')} build: ${user} at attempt ${attempts}` };
}
