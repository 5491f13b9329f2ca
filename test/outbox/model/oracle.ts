// What must be true of every history. The guarantees are those of docs/outbox.md.
import assert from 'node:assert/strict';

export const sendsOf = ({ sends }, call) => sends.filter((send) => send.call === call);
export const isSuperseded = (call) => call.outcome?.reason === 'superseded';
const idOf = (call) => call.storageKey.split('/').at(-1);
const isAborted = ({ aborts }, call) => aborts.some((abort) => abort.call === call);
const hasArrived = (history, call, by = Infinity) =>
  sendsOf(history, call).some((send) => send.arrivedAt < by);
const sorted = (indices) => [...indices].sort((one, other) => one - other);

/** The drafts that may have superseded this one. A tab that dies in the act leaves no outcome to tell by. */
const successorsOf = ({ calls }, call) =>
  call.routine === 'draft' && (isSuperseded(call) || !call.outcome)
    ? calls.filter(
        ({ routine, opening, at }) => routine === 'draft' && opening === call.opening && at > call.at,
      )
    : [];

/** Whether the app has given a call up: by an abort, or for a later draft that was saved or aborted in its turn. */
const isGivenUp = (history, call) =>
  isAborted(history, call) ||
  successorsOf(history, call).some((next) => next.savedAt || isAborted(history, next));

/** Whether one saved call must reach the server before another. */
export function precedes({ messages }, one, other) {
  if (!one.savedAt || one.at >= other.at || one.user !== other.user) return false;
  // Within a tab the policies decide, and a plain call may pass a draft in its debounce.
  if (one.opening === other.opening) return one.routine === 'save' || other.routine === 'draft';
  return (
    one.tab === other.tab ||
    one.savedAt < other.opening.at ||
    messages.some(({ tab, text, at }) => tab === other.tab && at < other.at && text.includes(idOf(one)))
  );
}

/** Without Web Locks, tabs promise only that nothing is lost. */
const amongTabs = (check) => (history) => (history.hasLocks || history.tabs.length === 1) && check(history);

export const checks = {
  'O1: a call is saved before it is sent'({ sends }) {
    for (const { call, at } of sends) assert.ok(call.savedAt < at, `call ${call.index}`);
  },

  'O1: a call that an outbox accepts is saved, unless its tab dies or it is given up'(history) {
    for (const call of history.calls) {
      if (call.isAccepted && !call.tab.isDead && !isGivenUp(history, call))
        assert.ok(call.savedAt, `call ${call.index}`);
    }
  },

  'O1: a record is removed only once the server has its call, or that is given up'(history) {
    for (const call of history.calls.filter(({ removedAt }) => removedAt)) {
      assert.ok(hasArrived(history, call, call.removedAt) || isGivenUp(history, call), `call ${call.index}`);
    }
  },

  'O1: storage ends empty': ({ leftStored }) => assert.deepEqual(leftStored, []),

  'O1: a call whose answer a tab has had is sent again only if that tab dies': amongTabs((history) => {
    for (const { call, tab, answeredAt } of history.sends) {
      const again = sendsOf(history, call).find(({ at }) => at > answeredAt);
      assert.ok(!again || tab.diedAt < again.at, `call ${call.index}`);
    }
  }),

  'O3: a call fails only if the server refuses it'({ calls, problems }) {
    for (const { isAccepted, outcome, isRefused, index } of calls)
      if (isAccepted && outcome?.status === 'failed') assert.ok(isRefused, `call ${index}`);
    for (const { kind, storageKey } of problems)
      assert.ok(kind === 'failed' && calls.find((call) => call.storageKey === storageKey).isRefused, kind);
  },

  'O4: the server acts on each saved call once, unless it is given up'(history) {
    for (const call of history.calls.filter(({ savedAt }) => savedAt)) {
      const times = sendsOf(history, call).filter((send) => send.isFirstOfKey).length;
      assert.ok(
        times === 1 || (times === 0 && isGivenUp(history, call)),
        `call ${call.index}: ${times} times`,
      );
    }
    for (const { call, key } of history.sends) assert.equal(key, idOf(call));
  },

  'O2 and O5: a call is sent only once the server has the calls before it': amongTabs((history) => {
    for (const { call, at } of history.sends) {
      for (const earlier of history.calls.filter((each) => precedes(history, each, call))) {
        const isInOrder =
          hasArrived(history, earlier, at) ||
          isAborted(history, earlier) ||
          (isGivenUp(history, earlier) && !sendsOf(history, earlier).some((send) => send.at > at));
        assert.ok(isInOrder, `call ${call.index} has passed call ${earlier.index}`);
      }
    }
  }),

  'O5: a call is sent elsewhere only once the outbox that had it has closed or died': amongTabs((history) => {
    for (const { call, opening, at } of history.sends) {
      const before = [call, ...sendsOf(history, call).filter((send) => send.at < at)];
      for (const { opening: other } of before)
        assert.ok(other === opening || other.closedAt < at, `call ${call.index}`);
    }
  }),

  'O5: the tabs that are open deliver every call of their user, with no new opening': amongTabs(
    ({ drains }) => {
      for (const { user, stored } of drains.filter(({ isOpen }) => isOpen)) {
        const left = stored.filter((call) => call.user === user).map(({ index }) => index);
        assert.deepEqual(left, []);
      }
    },
  ),

  'O2 and O5: in a lull, each tab counts the stored calls of its user, and shows each once': amongTabs(
    ({ lulls, aborts }) => {
      for (const { views, stored, at } of lulls) {
        // A tab that dies in the act of aborting may remove a record and tell nobody. The call then goes on, unsaved.
        const isHalfAborted = ({ call, tab }) =>
          tab.diedAt < at && call.removedAt < at && views.some(({ shown }) => shown.includes(call.index));
        if (aborts.some(isHalfAborted)) continue;
        for (const { opening, count, shown } of views) {
          const expected = sorted(
            stored.filter(({ user }) => user === opening.user).map(({ index }) => index),
          );
          assert.deepEqual(
            { tab: opening.tab.index, count, shown: sorted(shown) },
            { tab: opening.tab.index, count: expected.length, shown: expected },
          );
        }
      }
    },
  ),

  'O2: the changes of restored calls show in the order of their ids'({ lulls, calls, messages }) {
    for (const { opening, shown } of lulls.flatMap(({ views }) => views)) {
      // A call that is heard of while storage is being read shows at once.
      const isHeardOf = (call) =>
        messages.some(
          ({ tab, text, at }) => tab === opening.tab && at > opening.at && text.includes(idOf(call)),
        );
      const restored = shown
        .map((index) => calls[index])
        .filter((call) => call.savedAt < opening.at && !isHeardOf(call));
      const ids: string[] = restored.map(idOf);
      assert.deepEqual(ids, [...ids].sort());
    }
  },

  'O5: after an abort in any tab that lives to the next lull, the call is gone': amongTabs((history) => {
    for (const { call, tab, at } of history.aborts) {
      const lull = history.lulls.find((each) => each.at > at);
      if (tab.diedAt < lull.at) continue;
      const isSentLater = sendsOf(history, call).some((send) => send.at > lull.at);
      assert.ok(!lull.stored.includes(call) && !isSentLater, `call ${call.index}`);
    }
  }),

  'O6: a call is sent only as its own user, and only by an open outbox'({ sends }) {
    for (const { call, user, opening, at } of sends) {
      assert.equal(user, call.user, `call ${call.index}`);
      assert.ok(at < opening.closedAt, `call ${call.index}`);
    }
  },

  'O6: closing ends every run, and leaves no timer, lock or channel'({ calls, timers, leftOpen }) {
    for (const { tab, outcome, index } of calls) assert.ok(outcome || tab.isDead, `call ${index}`);
    assert.deepEqual({ timers, leftOpen }, { timers: 0, leftOpen: 0 });
  },

  "O8: a call fails unsaved if its user's outbox is not open"({ calls }) {
    for (const { tab, savedAt, outcome, index } of calls.filter(({ isAccepted }) => !isAccepted))
      assert.ok(!savedAt && (tab.isDead || outcome.status === 'failed'), `call ${index}`);
  },

  'nothing is logged, and no rejection is left unhandled': ({ strays }) => assert.deepEqual(strays, []),
};
