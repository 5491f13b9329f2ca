// The program under test: each kind of reader that a slot may hold. All of them are correct programs.
import { createElement, Fragment, useEffect, useState } from 'react';
import { useSelector } from 'react-redux';
import {
  skipToken,
  usePagedQuery,
  useQueries,
  useQuery,
  useSuspenseQuery,
} from 'typescript-fsa-routines/react';
import { IDS } from './scenarios.js';

export function createPage(query, { useReader, bounded, suspended }) {
  // The params are a new object in every render.
  const paramsOf = (id): any => (id === undefined ? skipToken : { id });
  const useEntry = ({ kind, id }, options?) =>
    useReader({ kind, id }, () => useQuery(query, paramsOf(id), options));
  const neighbour = (id) => (id + 1) % IDS.length;

  function Plain(props) {
    useEntry(props, { keepPrevious: props.kind === 'keeps previous' });
    return null;
  }

  function Paged({ kind, id }) {
    useReader({ kind, id }, () => usePagedQuery(query, paramsOf(id)));
    return null;
  }

  /** With other params, one of its two entries stays in the list, and changes its place. */
  function List({ kind, id }) {
    const other = id === undefined ? id : neighbour(id);
    let states;
    useReader({ kind, id }, () => (states = useQueries(query, [id, other, id].map(paramsOf)))[2]);
    useReader({ kind, id: other }, () => states[1]);
    return null;
  }

  function Suspending({ id }) {
    useReader({ kind: 'suspends', id }, () => ({ data: useSuspenseQuery(query, paramsOf(id)) }));
    return null;
  }

  function Throwing(props) {
    const { status, error } = useEntry(props);
    if (status === 'failed') throw error;
    return null;
  }

  function Late(props) {
    const [isReady, setReady] = useState(false);
    // oxlint-disable-next-line react/set-state-in-effect
    useEffect(() => setReady(true), []);
    return isReady ? createElement(Plain, props) : null;
  }

  function HidingReader({ child, ...props }) {
    const { status } = useEntry({ ...props, kind: 'parent' } as never);
    return status === 'pending' ? null : createElement(child, props);
  }

  function HidingSelector(props) {
    const status = useSelector((state) => query.select(state, { id: props.id }).status);
    return status === 'pending' ? null : createElement(Plain, props);
  }

  const suspending = (id) => createElement(Suspending, { id });
  const contents = {
    plain: (props) => createElement(Plain, props),
    'keeps previous': (props) => createElement(Plain, props),
    paged: (props) => createElement(Paged, props),
    list: (props) => createElement(List, props),
    suspends: ({ id = 0 }) => suspended(suspending(id)),
    'throws its error': (props) => createElement(Throwing, props),
    'beside a suspended sibling': ({ kind, id = 0 }) =>
      suspended(createElement(Plain, { kind, id }), suspending(neighbour(id))),
    'two boundaries': ({ id = 0 }) =>
      suspended(bounded('one', suspending(id)), bounded('other', suspending(neighbour(id)))),
    'hidden by a reader': (props) => createElement(HidingReader, { ...props, child: Plain }),
    'hidden by a reader for one more effect': (props) =>
      createElement(HidingReader, { ...props, child: Late }),
    'hidden by a selector': ({ kind, id = 0 }) => createElement(HidingSelector, { kind, id }),
  };

  /** A slot is mounted anew when its `key` changes. */
  return (slots) =>
    createElement(
      Fragment,
      null,
      ...slots.map(
        (slot) => slot && bounded(slot.key, contents[slot.kind]({ kind: slot.kind, id: slot.id })),
      ),
    );
}
