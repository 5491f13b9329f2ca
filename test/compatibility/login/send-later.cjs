// Makes a durable call offline, and has another store send it. It prints the request, and how many calls are saved.
const { applyMiddleware, createStore } = require('redux');
const { thunk } = require('redux-thunk');

module.exports = async function sendLater(
  { actionCreatorFactory, asyncFactory, whenIdle },
  { durable, openOutbox },
) {
  const add = asyncFactory(actionCreatorFactory())('Add', (item) => console.log(`Sent ${item}`)).with(
    durable(),
  );
  const saved = new Map();
  const storage = {
    getItem: (key) => saved.get(key),
    setItem: (key, value) => saved.set(key, value),
    removeItem: (key) => saved.delete(key),
    getAllKeys: () => [...saved.keys()],
  };
  function open(isOnline) {
    const { dispatch } = createStore(() => null, applyMiddleware(thunk));
    const online = (report) => report(isOnline);
    return {
      dispatch,
      close: dispatch(openOutbox({ routines: [add], user: () => 'demo', storage, online })),
    };
  }

  const offline = open(false);
  offline.dispatch(add('milk')).outcome();
  offline.close();
  console.log(`Closed with ${saved.size} saved`);

  const online = open(true);
  await online.dispatch(whenIdle(add));
  online.close();
  console.log(`Ended with ${saved.size} saved`);
};
