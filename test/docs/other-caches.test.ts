// Plays one session on each "before" of docs/other-caches.md, on the real library, and on its "after".
import assert from 'node:assert/strict';
import { useMutation } from '@tanstack/react-query';
import { actionCreatorFactory, asyncFactory, effects, resetAll } from 'typescript-fsa-routines';
import { useQuery, useRoutine } from 'typescript-fsa-routines/react';
import { step, withDom } from '../react/dom.js';
import { withProject } from './project.js';
import { openPage, withTanStackInBrowser } from './rivals.js';
import { LATENCY, refuse, slow, storeOf, wait, withFakeTime } from './set-up.js';

const task = (id, board, title = `task ${id}`) => ({ id, board, title });
const LOCKED = 2;

describe('a move from another cache', () => {
  const { open, load } = withProject();
  withDom();
  withFakeTime();

  describe('RTK Query', () => {
    const { fetch, Request } = globalThis;
    afterEach(() => void Object.assign(globalThis, { fetch, Request }));

    /** Replaces `fetch` with a server in memory, which refuses to change one task. Its sockets are the backend's. */
    async function serveTasks() {
      let tasks = [task(1, 'home'), task(LOCKED, 'home'), task(3, 'work')];
      const requests: string[] = [];
      const sockets = new Map();

      const answer = slow((method, name, body) => {
        if (method === 'GET')
          return Response.json({ name, tasks: tasks.filter(({ board }) => board === name) });
        if (Number(name) === LOCKED) return Response.json('Locked', { status: 423 });
        tasks = tasks.flatMap((old) => (old.id !== Number(name) ? [old] : body ? [JSON.parse(body)] : []));
        return new Response(null, { status: 204 });
      });
      Object.assign(globalThis, {
        // Node's own refuses a relative URL, which RTK Query passes to it.
        Request: function (url, init) {
          return { url, ...init, clone: () => ({ url }) };
        },
        fetch(input, init) {
          const { url, method = 'GET', body } = typeof input === 'string' ? { url: input, ...init } : input;
          requests.push([method, url, body].join(' ').trim());
          return answer(method, url.split('/').at(-1), body);
        },
      });
      await open('backend', {
        follow: (name, onTask) => (sockets.set(name, onTask), () => sockets.delete(name)),
      });
      return { requests, sockets };
    }

    async function openBefore() {
      const { api } = await load('rtk-before');
      const { rename, close } = api.endpoints;
      return {
        store: storeOf([api]),
        useBoard: api.useBoardQuery,
        useRename: rename.useMutation,
        useClose: close.useMutation,
      };
    }

    async function openAfter() {
      const { boards, rename, close, followBoards } = await load('rtk-after');
      const store = storeOf([boards]);
      followBoards(store);
      return {
        store,
        useBoard: (name) => useQuery(boards, name),
        useRename: () => useRoutine(rename),
        useClose: () => useRoutine(close),
      };
    }

    /** Gives, for each step, the requests that it made, the titles at once and afterwards, and the open sockets. */
    async function play(openApp) {
      const { requests, sockets } = await serveTasks();
      const { store, useBoard, useRename, useClose } = await openApp();
      const { show, value } = await openPage(store);
      const useScreen = (name) => ({
        board: useBoard(name).data,
        rename: useRename()[0],
        close: useClose()[0],
      });
      const visit = async (name, away = 0) => (await show(), await wait(away), show(useScreen, name));
      const steps = {
        'open a board': () => visit('home'),
        'take a push': () => step(() => sockets.get('home')(task(9, 'home', 'pushed'))),
        'come back after 40 s': () => visit('home', 40_000),
        rename: () => step(() => value().rename(task(1, 'home', 'renamed'))),
        'open another board': () => visit('work'),
        'close a task of this board': () => step(() => value().close(3)),
        'go back': () => visit('home'),
        'fail to close a task': () => step(() => value().close(LOCKED)),
        'open a third board after 70 s': () => visit('shed', 70_000),
        'go back to the expired board': () => visit('home'),
      };
      const titles = () =>
        value()
          .board?.tasks.map(({ title }) => title)
          .join() ?? 'nothing';
      const story = {};
      for (const [name, take] of Object.entries(steps)) {
        await take();
        await wait(LATENCY / 2);
        const atOnce = titles();
        await wait(3 * LATENCY);
        story[name] = { requests: requests.splice(0), atOnce, later: titles(), sockets: [...sockets.keys()] };
      }
      await show();
      return story;
    }

    it('makes the same requests, shows the same data and holds the same sockets after as before', async () => {
      const [before, after] = [await play(openBefore), await play(openAfter)];
      assert.deepEqual(after, before);
      assert.deepEqual(
        Object.values<any>(after).map(({ requests }) => requests),
        [
          ['GET /api/boards/home'],
          [],
          [],
          ['PUT /api/tasks/1 {"id":1,"board":"home","title":"renamed"}'],
          ['GET /api/boards/work'],
          ['DELETE /api/tasks/3', 'GET /api/boards/work'],
          [],
          ['DELETE /api/tasks/2', 'GET /api/boards/home'],
          ['GET /api/boards/shed'],
          ['GET /api/boards/home'],
        ],
      );
      assert.equal(after['rename'].atOnce, 'renamed,task 2,pushed');
    });

    it('closes the socket of a board that expires while pushes still come, and every socket at a logout', async () => {
      const { sockets } = await serveTasks();
      const { store, useBoard } = await openAfter();
      const { show } = await openPage(store);
      await show(useBoard, 'home');
      await wait(LATENCY);
      await show();
      for (const id of [7, 8, 9]) {
        await wait(25_000);
        await step(() => sockets.get('home')(task(id, 'home')));
      }
      await show(useBoard, 'work');
      await wait(2 * LATENCY);
      assert.deepEqual([...sockets.keys()], ['work']);
      await step(() => store.dispatch(resetAll()));
      assert.equal(sockets.size, 0);
    });

    it('half-way, reloads each cache once after a write in the other, whether that succeeds or fails', async () => {
      const { requests } = await serveTasks();
      const [{ api }, { boards }] = [await load('rtk-before'), await load('rtk-after')];
      const { store, linkedRename } = await load('rtk-halfway');
      const shown = () => ({
        moved: boards.select(store.getState(), 'home').data.tasks.map(({ title }) => title),
        old: api.endpoints.board
          .select('home')(store.getState())
          .data.tasks.map(({ title }) => title),
      });
      async function requestsOf(thunk) {
        store.dispatch(thunk).outcome?.();
        await wait(3 * LATENCY);
        return requests.splice(0).map((request) => request.split(' ')[0]);
      }
      const stop = boards.watch(store, 'home');
      await requestsOf(api.endpoints.board.initiate('home'));

      assert.deepEqual(await requestsOf(linkedRename(task(1, 'home', 'renamed'))), ['PUT', 'GET']);
      assert.deepEqual(shown(), { moved: ['renamed', 'task 2'], old: ['renamed', 'task 2'] });
      assert.deepEqual(await requestsOf(api.endpoints.close.initiate(1)), ['DELETE', 'GET', 'GET']);
      assert.deepEqual(shown(), { moved: ['task 2'], old: ['task 2'] });

      assert.deepEqual(await requestsOf(linkedRename(task(LOCKED, 'home'))), ['PUT', 'GET', 'GET']);
      assert.deepEqual(await requestsOf(api.endpoints.close.initiate(LOCKED)), ['DELETE', 'GET', 'GET']);
      stop();
    });
  });

  describe('TanStack Query', () => {
    withTanStackInBrowser();

    /** Gives, for each step, its requests with their times, and the comments afterwards. */
    async function play(file) {
      const [saved, requests]: [object[], string[]] = [[], []];
      let [outage, start] = [0, 0];
      const noted =
        (name, method) =>
        (...args) => {
          requests.push(`${name} at ${Math.floor((Date.now() - start) / LATENCY) * LATENCY}`);
          return method(...args);
        };
      const { useComments, comments } = await open(file, {
        comments: noted(
          'read',
          slow(() => (outage-- > 0 ? refuse() : [...saved])),
        ),
        addComment: noted(
          'add',
          slow((draft) => (draft.text ? saved.push(draft) : refuse())),
        ),
      });
      const { show, value } = await openPage(comments && storeOf([comments]));
      const visit = async () => (await show(), show(useComments, 7));
      const steps = {
        open: visit,
        add: () => step(() => value().add({ issue: 7, key: 'a', text: 'Hi' })),
        'fail to add': () => step(() => value().add({ issue: 7, key: 'b', text: '' })),
        'come back': visit,
        'come back in an outage': () => ((outage = 2), visit()),
      };
      const story = {};
      for (const [name, take] of Object.entries(steps)) {
        start = Date.now();
        await take();
        await wait(10_000);
        story[name] = [requests.splice(0), value().data.length];
      }
      await show();
      return story;
    }

    it('makes the same requests at the same times after as before', async () => {
      const [before, after] = [await play('tanstack-before'), await play('tanstack-after')];
      assert.deepEqual(after, before);
      assert.deepEqual(after, {
        open: [['read at 0'], 0],
        add: [['add at 0', 'read at 200'], 1],
        'fail to add': [['add at 0'], 1],
        'come back': [['read at 0'], 1],
        'come back in an outage': [['read at 0', 'read at 1200', 'read at 3400'], 1],
      });
    });

    it('half-way, reloads each cache once after a write in the other', async () => {
      const read = slow(() => []);
      const { comments } = await open('tanstack-after', { comments: read });
      const { useComments } = await load('tanstack-before');
      const store = storeOf([comments]);
      const { client, show, value } = await openPage(store);
      const moved = asyncFactory(actionCreatorFactory())('Moved', slow()).with(
        effects({ onDone: () => client.invalidateQueries({ queryKey: ['comments', 1] }) }),
      );
      const onSuccess = () => store.dispatch(comments.invalidate(2));
      await show(function useBoth() {
        useComments(1);
        useQuery(comments, 2);
        return useMutation({ mutationFn: slow(), onSuccess }).mutate;
      });
      async function readsAfter(write) {
        await step(write);
        await wait(3 * LATENCY);
        return read.calls.splice(0).flat();
      }
      await readsAfter(() => {});
      assert.deepEqual(await readsAfter(() => store.dispatch(moved())), [1]);
      assert.deepEqual(await readsAfter(() => value()()), [2]);
    });
  });
});
