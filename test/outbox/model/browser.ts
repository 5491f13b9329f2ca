// What the tabs of one browser share: storage, Web Locks and broadcast channels. Nothing that takes time happens by
// itself. It becomes a task, and the scenario chooses which task is next.

/** A tab, as the browser knows it. */
export interface Process {
  isDead: boolean;
  /** Asked before each thing that the tab does to the outside. The tab may die right then, and the answer is false. */
  acts(): boolean;
}

interface Task {
  /** The tasks of one line happen in order. */
  readonly line: unknown;
  /** It is dropped if this tab dies. */
  readonly tab?: Process;
  /** The sender, if it is the delivery of a message. */
  readonly from?: Process;
  readonly run: () => void;
}

export function createBrowser({ isAsync, onStored, onRemoved, onHeard }) {
  const stored = new Map<string, string>();
  const channels = new Set<any>();
  const lockQueues = new Map<string, any[]>();
  let tasks: Task[] = [];

  function storageOf(tab: Process) {
    const read = (key) => stored.get(key) ?? null;
    const write = (key, text) => void (stored.set(key, text), onStored(key, text));
    const remove = (key) => stored.delete(key) && onRemoved(key);
    if (!isAsync) {
      return {
        getItem: read,
        setItem: (key, text) => tab.acts() && write(key, text),
        removeItem: (key) => tab.acts() && remove(key),
        key: (index) => [...stored.keys()].at(-1 - index) ?? null,
        get length() {
          return stored.size;
        },
      };
    }
    // The operations of all tabs take effect in the order in which they began. A tab learns of the effect later still.
    const later =
      (operation) =>
      (...args) =>
        new Promise((resolve) => {
          if (!tab.acts()) return;
          const run = () => {
            const result = operation(...args);
            tasks.push({ line: tab, tab, run: () => resolve(result) });
          };
          tasks.push({ line: stored, tab, run });
        });
    return {
      getItem: later(read),
      setItem: later(write),
      removeItem: later(remove),
      getAllKeys: later(() => [...stored.keys()].reverse()),
    };
  }

  const channelOf = (tab: Process) =>
    class {
      onmessage;
      /** The line to each other channel. The messages of different senders can overtake each other. */
      lines = new Map();
      tab = tab;
      name;

      constructor(name) {
        this.name = name;
        channels.add(this);
      }

      postMessage(message) {
        if (!channels.has(this)) throw new Error('The channel is closed');
        if (!tab.acts()) return;
        for (const other of channels) {
          if (other === this || other.name !== this.name) continue;
          if (!this.lines.has(other)) this.lines.set(other, {});
          const data = structuredClone(message);
          const run = () => {
            if (!channels.has(other)) return;
            onHeard(other.tab, JSON.stringify(data), tab);
            other.onmessage?.({ data });
          };
          tasks.push({ line: this.lines.get(other), tab: other.tab, from: tab, run });
        }
      }

      close() {
        channels.delete(this);
      }
    };

  /** The first request of a queue has the lock, and is told so in a task. */
  function grantFirst(queue) {
    const [request] = queue;
    if (!request || request.isGranted) return;
    request.isGranted = true;
    const run = () => {
      if (queue[0] !== request) return;
      request.isTold = true;
      void Promise.resolve(request.callback({})).then((result) => {
        // A tab that dies now frees the lock all the same.
        if (request.tab.acts()) tasks.push({ line: request, run: () => leave(queue, request) });
        request.resolve(result);
      });
    };
    tasks.push({ line: request, tab: request.tab, run });
  }

  function leave(queue, request) {
    if (queue.includes(request)) queue.splice(queue.indexOf(request), 1);
    grantFirst(queue);
  }

  const locksOf = (tab: Process) => ({
    request: (name, { signal, steal }, callback) =>
      new Promise((resolve, reject) => {
        if (!tab.acts()) return;
        if (!lockQueues.has(name)) lockQueues.set(name, []);
        const queue = lockQueues.get(name)!;
        const request: any = { tab, callback, resolve, reject };
        if (steal) {
          const holder = queue.shift();
          const run = () => holder.reject(new Error('The lock was stolen'));
          if (holder) tasks.push({ line: holder, tab: holder.tab, run });
          queue.unshift(request);
        } else queue.push(request);
        signal?.addEventListener('abort', () => {
          if (request.isTold) return;
          leave(queue, request);
          reject(signal.reason);
        });
        grantFirst(queue);
      }),
  });

  return {
    stored,
    storageOf,
    channelOf,
    locksOf,
    /** The locks that are held or asked for, and the channels that are open. */
    leftOpen: () =>
      [...lockQueues.values()].flat().length + [...channels].filter(({ tab }) => !tab.isDead).length,

    /** Runs one of the tasks that can be next, -1 being the newest, and returns false if there is none. */
    runTask(pick: number, isHeldBack = (_task: Task) => false): boolean {
      tasks = tasks.filter(({ tab }) => !tab?.isDead);
      const lines = new Set();
      const ready = tasks.filter(
        (task) => !lines.has(task.line) && lines.add(task.line) && !isHeldBack(task),
      );
      const task = ready.at(pick % ready.length);
      if (!task) return false;
      tasks.splice(tasks.indexOf(task), 1);
      task.run();
      return true;
    },

    /** @param finishing How many of the tab's unfinished storage operations still take effect. The rest are lost. */
    kill(tab: Process, finishing: number) {
      tab.isDead = true;
      tasks = tasks.map((task) =>
        task.tab === tab && task.line === stored && finishing-- > 0 ? { line: stored, run: task.run } : task,
      );
      for (const queue of lockQueues.values()) {
        for (const request of queue.filter((each) => each.tab === tab))
          tasks.push({ line: request, run: () => leave(queue, request) });
      }
    },
  };
}
