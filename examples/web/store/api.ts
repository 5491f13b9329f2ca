// The HTTP client. Workers get it as their extra argument.
import type { Answer, Item, Network } from '../contract.js';
import { account, networkCut } from './shared.js';

export interface Credentials {
  name: string;
  password: string;
}

export type Api = ReturnType<typeof createApi>;

/** Fails as `fetch` does when there is no network. */
function demandNetwork() {
  if (networkCut.get()) throw new TypeError('Failed to fetch');
}

export function createApi(getNetwork: () => Network) {
  async function send<Result>(
    method: string,
    path: string,
    signal: AbortSignal,
    body?: object,
    key?: string,
  ) {
    demandNetwork();
    const { delay, failureRate } = getNetwork();
    const response = await fetch(`/api${path}`, {
      method,
      signal,
      headers: {
        authorization: `Bearer ${account.get()?.token ?? ''}`,
        'x-delay': `${delay}`,
        'x-failure-rate': `${failureRate}`,
        ...(key && { 'idempotency-key': key }),
      },
      body: body ? JSON.stringify(body) : null,
    });
    const answer = await response.json();
    demandNetwork(); // A cut in mid-request loses the reply, though the server has done the work.
    if (!response.ok) throw Object.assign(new Error(answer.message), { status: response.status });
    return answer as Result;
  }

  return {
    async login(credentials: Credentials, signal: AbortSignal) {
      const answer = await send<{ name: string; token: string }>('POST', '/login', signal, credentials);
      account.set(answer);
      return { name: answer.name };
    },
    logout() {
      account.set(null);
    },
    search: (query: string, signal: AbortSignal) =>
      send<Answer>('GET', `/search?${new URLSearchParams({ query }).toString()}`, signal),
    list: (signal: AbortSignal) => send<Item[]>('GET', '/list', signal),
    save: (item: Item, key: string, signal: AbortSignal) => send<Item>('PUT', '/item', signal, item, key),
  };
}
