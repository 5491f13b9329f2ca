// The races, as moves of the user and the server. After the last, the open requests get their replies in order.

const tick = (at) => ({ list: 'home', at, fields: { done: true } });
const rename = (title) => ({ list: 'home', at: 0, fields: { title } });
const [first, second] = [tick(0), tick(1)];
const [draft, final] = [rename('draft'), rename('final')];
const addition = { list: 'home', fields: { id: 'made by the app', title: 'added', done: false } };
const like = { at: 0, fields: { done: true } };
const news = rename('from elsewhere');

// prettier-ignore
const loaded = [['open', 'home'], ['answer', 'home']];

// prettier-ignore
export const RACES = {
  'two edits, the first fails': [
    ...loaded, ['edit', first], ['edit', second], ['refuse', first], ['answer', 'home'], ['accept', second],
  ],
  'two edits, the second fails': [
    ...loaded, ['edit', first], ['edit', second], ['refuse', second], ['answer', 'home'], ['accept', first],
  ],
  'two edits of one field, both fail': [
    ...loaded, ['edit', draft], ['edit', final], ['refuse', draft], ['refuse', final],
  ],
  'two edits, replies out of order': [
    ...loaded, ['edit', first], ['edit', second], ['accept', second], ['answer', 'home'], ['accept', first],
  ],
  'a reload lands on a pending edit': [
    ...loaded, ['edit', first], ['reload', 'home'], ['answer', 'home'], ['accept', first],
  ],
  'a reload holds a pending addition': [
    ...loaded, ['edit', addition], ['commit', addition], ['reload', 'home'], ['answer', 'home'], ['accept', addition],
  ],
  'an edit during a reload': [
    ...loaded, ['reload', 'home'], ['edit', first], ['answer', 'home'], ['accept', first],
  ],
  'a lost reply hides a commit': [
    ...loaded, ['edit', first], ['lose', first],
  ],
  'an invalidation during a reload': [
    ...loaded, ['reload', 'home'], ['announce', news], ['answerNewest', 'home'], ['answer', 'home'],
  ],
  'an invalidation during the first load': [
    ['open', 'home'], ['announce', news], ['answer', 'home'],
  ],
  'an invalidation while another entry loads': [
    ...loaded, ['open', 'work'], ['announce', news], ['answer', 'home'], ['answer', 'work'],
  ],
  'a logout with a read and a write pending': [
    ...loaded, ['open', 'work'], ['edit', first], ['logOut'], ['answer', 'work'], ['refuse', first],
    ['logIn', 'Bob'], ['open', 'home'], ['open', 'work'],
  ],
};

/** These are played on lists that are read in pages. */
// prettier-ignore
export const PAGED_RACES = {
  'an edit while a page loads': [
    ...loaded, ['more', 'home'], ['edit', first], ['answer', 'home'], ['accept', first],
  ],
  'a next page during a reload': [
    ...loaded, ['announce', news], ['more', 'home'], ['answer', 'home'],
  ],
  'an invalidation during a next page': [
    ...loaded, ['more', 'home'], ['announce', news], ['answer', 'home'],
  ],
  'a push during a reload': [
    ...loaded, ['reload', 'home'], ['push', news], ['answer', 'home'],
  ],
  'a push beneath a pending write': [
    ...loaded, ['edit', first], ['push', news], ['refuse', first],
  ],
  'a like in a feed that opens meanwhile': [
    ...loaded, ['edit', like], ['open', 'work'], ['answer', 'work'], ['accept', like],
  ],
};
