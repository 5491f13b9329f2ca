// What the tabs of one origin share: storage, Web Locks and a broadcast channel. A tab can die or freeze.
const later = (task) => void Promise.resolve().then(task);

/** Stands in for a `DOMException`, which React Native lacks. */
export const namedError = (name) => Object.assign(new Error(name), { name });

/** Storage with the methods of `localStorage`. */
export function syncStorage(items = new Map()) {
  return {
    items,
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
  };
}

/** Storage with the methods of `AsyncStorage`. Each operation takes effect after `ms`. */
export function asyncStorage(ms = 10, items = new Map()) {
  const slowly = (act) => (key?, value?) =>
    new Promise((resolve) => setTimeout(resolve, ms)).then(() => act(key, value));
  return {
    items,
    getAllKeys: slowly(() => [...items.keys()]),
    getItem: slowly((key) => items.get(key)),
    setItem: slowly((key, value) => items.set(key, value)),
    removeItem: slowly((key) => items.delete(key)),
  };
}

export function createOrigin() {
  /** For each lock, its holder and then those who wait for it. */
  const lines = new Map<string, any[]>();
  const channels = new Set<any>();

  function grant(name) {
    const [first] = lines.get(name)!;
    if (!first || first.isGranted) return;
    first.isGranted = true;
    first.tab.run(() => Promise.resolve(first.callback()).then(() => leave(name, first)));
  }

  function leave(name, request) {
    lines.set(
      name,
      lines.get(name)!.filter((other) => other !== request),
    );
    grant(name);
  }

  /** Gives one tab's globals. */
  function connect() {
    let backlog: (() => unknown)[] | undefined;
    let isDead = false;
    const tab = { run: (task) => later(() => isDead || (backlog ? backlog.push(task) : task())) };

    const request = (name, { signal, steal }, callback) =>
      new Promise((_resolve, reject) => {
        const made = { tab, callback, lose: () => tab.run(() => reject(namedError('AbortError'))) };
        const line = lines.get(name) ?? [];
        if (steal) line.shift()?.lose();
        lines.set(name, steal ? [made, ...line] : [...line, made]);
        signal?.addEventListener('abort', () => (leave(name, made), made.lose()));
        grant(name);
      });

    class BroadcastChannel {
      readonly tab = tab;
      onmessage: any;
      constructor(readonly name) {
        channels.add(this);
      }
      postMessage(message) {
        const data = structuredClone(message);
        for (const other of isDead ? [] : channels)
          if (other !== this && other.name === this.name)
            other.tab.run(() => channels.has(other) && other.onmessage({ data }));
      }
      close() {
        channels.delete(this);
      }
    }

    return {
      globals: { navigator: { locks: { request } }, BroadcastChannel },
      /** Its locks are freed, and it neither hears nor says any more. */
      die() {
        isDead = true;
        for (const [name, line] of lines) for (const each of line) if (each.tab === tab) leave(name, each);
      },
      freeze: () => void (backlog = []),
      wake() {
        const tasks = backlog!;
        backlog = undefined;
        tasks.forEach(tab.run);
      },
    };
  }

  return {
    connect,
    openChannels: () => channels.size,
    lockRequests: () => [...lines.values()].flat().length,
  };
}

/** Gives what `act` returns while these globals are in place. */
export function withGlobals(globals, act) {
  const before = Object.keys(globals).map(
    (name) => [name, Object.getOwnPropertyDescriptor(globalThis, name)] as const,
  );
  for (const [name, value] of Object.entries(globals))
    Object.defineProperty(globalThis, name, { value, configurable: true });
  try {
    return act();
  } finally {
    for (const [name, descriptor] of before)
      if (descriptor) Object.defineProperty(globalThis, name, descriptor);
      else Reflect.deleteProperty(globalThis, name);
  }
}
