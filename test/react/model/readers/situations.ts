// The hard cases. A search that reaches none of one proves nothing about it.
import { during, inFlight } from '../../../query/model/history.js';
import { commitsOf, isInPast, mayClear } from './oracle.js';
import { IDS, KINDS } from './scenarios.js';

const anyStep = (occurs) => (history) =>
  history.steps.some(
    (step) => step.at < history.rests[0].endedAt && occurs(step, history, history.steps[step.index - 1]),
  );
const loses = ({ before, shown }, id) => before[id]?.data && !shown[id].data;
const losesWhatIsOnShow = (outside) =>
  anyStep(
    (step, history, last) =>
      history.outside === outside &&
      step.type === 'from outside' &&
      last.screen.some(({ id }) => loses(step, id)),
  );
const hasUncommittedRender = (step, history) =>
  step.renders.some(
    ({ kind, id }) =>
      kind !== 'suspends' && !during(history.commits, step).some((one) => one.kind === kind && one.id === id),
  );

export const situations = {
  ...Object.fromEntries(
    KINDS.filter(
      (kind) => !['two boundaries', 'throws its error', 'suspends', 'hidden by a selector'].includes(kind),
    ).map((kind) => [
      `a reader (${kind}) shows a failure`,
      ({ commits }) => commits.some((one) => one.kind === kind && one.state.status === 'failed'),
    ]),
  ),
  'a parent that does not watch hides its reader': ({ commits }) =>
    commits.some(({ kind }) => kind === 'hidden by a selector'),
  'a render in a transition is not committed': anyStep(
    (step, history) => step.inTransition && hasUncommittedRender(step, history),
  ),
  'a render beside a suspended sibling is thrown away': anyStep(
    (step, history) =>
      !step.inTransition && step.kind === 'beside a suspended sibling' && hasUncommittedRender(step, history),
  ),
  'a reader that is on show suspends again': anyStep(
    (step, _history, last) =>
      last?.screen.some(({ kind }) => kind === 'suspends') && !last.text && step.text.includes('[waiting]'),
  ),
  'two boundaries get their errors at once': anyStep(({ caught }) => caught > 1),
  'a second try makes a request': anyStep(
    (step, { sources }) => step.type === 'try again' && during(sources, step)[0],
  ),
  'the data of the last params stays on show': ({ commits }) =>
    commits.some(({ id, state }) => state.data && state.data.id !== id),
  'a list changes while one of its entries is loading': anyStep(
    (step, history, last) =>
      step.type === 'change params' &&
      last.screen.some(({ kind, state }) => kind === 'list' && state.status === 'pending') &&
      during(commitsOf(history), step).some(
        ({ kind, id, previous }) => kind === 'list' && previous?.id !== id,
      ),
  ),
  'a paged reader gets its next page': (history) =>
    commitsOf(history).some(({ state, previous }) => previous?.state.isLoadingMore && state.data?.count > 1),
  'an entry expires beside one that is on show': anyStep(
    (step, history) =>
      step.screen.some(({ state }) => state.data) &&
      IDS.some((id) => loses(step, id) && !mayClear(history, step, id)),
  ),
  'a restored state lacks what is on show': losesWhatIsOnShow('restore'),
  'another tab drops what is on show': losesWhatIsOnShow('tab'),
  'time travel goes to before what is on show': losesWhatIsOnShow('travel'),
  'a request is made in the past': (history) => history.sources.some(({ at }) => isInPast(history, at)),
  'two tabs request one entry': anyStep((step, history) =>
    IDS.some((id) => inFlight(history, id, step.endedAt)[1]),
  ),
  'a root reducer clears the state during a request': anyStep(
    (step, history) => step.by === 'root reducer' && IDS.some((id) => inFlight(history, id, step.at)[0]),
  ),
};
