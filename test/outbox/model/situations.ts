// The hard situations that a search must reach.
import { isSuperseded, precedes, sendsOf } from './oracle.js';

const someCall = (fits) => (history) =>
  history.hasLocks && history.calls.some((call) => fits(call, sendsOf(history, call), history));
const tabsOf = (sends) => new Set(sends.map(({ tab }) => tab)).size;
const isTakenOver = (call, sends) =>
  sends.some(({ tab, opening }) => tab !== call.tab && opening.at < call.opening.closedAt);

export const situations = {
  'a tab dies with a save begun, which is lost': someCall(
    (call, _, { isAsync }) => isAsync && call.isAccepted && call.tab.isDead && !call.savedAt,
  ),
  'a save takes effect after its tab has died': someCall((call) => call.savedAt > call.tab.diedAt),
  'a tab dies between an answer and the removal of the record': someCall((_, sends) =>
    sends.some(({ answeredAt }) => sends.some(({ at }) => at > answeredAt)),
  ),
  'a tab dies in mid-request, and an open tab takes over': someCall(
    (call, sends) => call.tab.isDead && sends[0]?.tab === call.tab && isTakenOver(call, sends),
  ),
  'a tab closes its outbox, and an open tab takes over': someCall(
    (call, sends) => !call.tab.isDead && isTakenOver(call, sends),
  ),
  'a draft is restored from its debounce': someCall(
    (call, sends) => call.routine === 'draft' && sends[0] && sends[0].opening !== call.opening,
  ),
  'a saved draft is superseded': someCall((call) => call.savedAt && isSuperseded(call)),
  'three tabs send one call in turn': someCall((_, sends) => tabsOf(sends) >= 3),
  'a reply is lost, and the server drops the repeat': someCall(
    (_, sends) => sends[0]?.fate === 'replyLost' && sends[1]?.arrivedAt,
  ),
  'a message arrives after its sender has died': ({ messages }) =>
    messages.some(({ from, at }) => from.diedAt < at),
  'an outbox closes before it has saved a call': someCall(
    (call) => !call.tab.isDead && call.savedAt > call.opening.closedAt,
  ),
  'a call waits for the call of another live tab': someCall((call, [first], history) =>
    history.sends.some(
      (send) =>
        send.tab !== call.tab &&
        send.answeredAt > call.at &&
        send.answeredAt < first?.at &&
        precedes(history, send.call, call),
    ),
  ),
  'a call is made after the clock has gone back behind a stored one': someCall((call, sends, history) =>
    history.calls.some(
      (earlier) =>
        sends[0] &&
        earlier.opening !== call.opening &&
        earlier.now > call.now &&
        earlier.removedAt > call.at &&
        precedes(history, earlier, call),
    ),
  ),
  "a tab aborts another tab's call": ({ aborts }) => aborts.some(({ call, tab }) => call.tab !== tab),
  'a restored call is refused': ({ problems }) => problems.length > 0,
  "a call stays stored while another user's call is sent": someCall((call, _, { sends }) =>
    sends.some(({ user, at }) => user !== call.user && call.savedAt < at && at < call.removedAt),
  ),
  'two live tabs without Web Locks send one call': (history) =>
    !history.hasLocks &&
    history.sends.some(({ call, opening, at }) => opening !== call.opening && at < call.opening.closedAt),
};
