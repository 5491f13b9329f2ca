// What all tabs share, and what a reload keeps. It is in `localStorage`, since each tab has a Redux state of its own.

function shared<Value>(key: string) {
  const listeners = new Set<() => void>();
  const notify = () => listeners.forEach((listener) => listener());
  addEventListener('storage', (event) => (event.key ?? key) === key && notify());

  return {
    get: () => JSON.parse(localStorage.getItem(key) ?? 'null') as Value | null,
    set(value: Value | null) {
      if (value === null) localStorage.removeItem(key);
      else localStorage.setItem(key, JSON.stringify(value));
      notify();
    },
    /** Calls `listener` after a change in any tab, until the function that it returns is called. */
    subscribe: (listener: () => void) => {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

/** The account as which requests go out. */
export const account = shared<{ name: string; token: string }>('demo/account');

/** The switch that cuts the network. */
export const networkCut = shared<boolean>('demo/network-cut');

/** The state of the list's query, so that a page which opens with no network has a list to show. */
export const savedList = shared<{ name: string; state: unknown }>('demo/list');
