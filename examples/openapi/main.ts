// One reader's visit to a real local server. It prints what the screen shows after each request.
import { borrowBook, listBooks, returnBook } from './routines.js';
import { startServer } from './server.js';
import { createStore } from './store.js';

const server = await startServer();
const store = createStore(server.url);

async function borrow(id: number, days: number): Promise<void> {
  // A run that fails rejects. Its `outcome()` does not, which suits a failure that a reducer handles.
  await store.dispatch(borrowBook({ params: { path: { id } }, body: { days } })).outcome();
  console.log(`Book ${id} for ${days} days: ${store.getState().notice}`);
}

try {
  const books = await store.dispatch(listBooks());
  console.log(`The library has ${books.map(({ title }) => title).join(' and ')}.`);
  await borrow(1, 14);

  console.log('\nThree failures that the document lists.');
  await borrow(9, 14);
  await borrow(1, 7);
  await borrow(2, 90);

  console.log('\nThe first book is returned.');
  await store.dispatch(returnBook({ params: { path: { id: 1 } } }));
  await borrow(1, 7);

  console.log('\nTwo failures that it does not list: a 502 from a proxy, and no answer at all.');
  server.breakDown();
  await borrow(2, 7);
  server.close();
  await borrow(2, 7);
} finally {
  server.close();
}
