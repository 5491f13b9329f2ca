// The library of openapi.yaml, on a free loopback port. It keeps its loans in memory.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import type { components } from './schema.js';

type Answer = [status: number, body?: object];

export interface Server {
  url: string;
  /** From now on, answers as a proxy does when the server behind it is down. */
  breakDown(): void;
  /** Stops listening. The program cannot exit until it has called this. */
  close(): void;
}

const MAX_DAYS = 28;
const TITLES = new Map([
  [1, 'Emma'],
  [2, 'Middlemarch'],
]);

/** Makes a library with every book on the shelf, as a function that answers one request. */
function createLibrary(): (method: string, path: string, days: unknown) => Answer {
  const daysOnLoan = new Map<number, number>();
  const book = (id: number, title: string): components['schemas']['Book'] => ({
    id,
    title,
    onLoan: daysOnLoan.has(id),
  });

  return (method, path, days) => {
    if (method === 'GET' && path === '/books')
      return [200, [...TITLES].map(([id, title]) => book(id, title))];

    const id = Number(/^\/books\/(\d+)\/loan$/.exec(path)?.[1]);
    const title = TITLES.get(id);
    if (title === undefined) return [404];
    if (method === 'DELETE') {
      daysOnLoan.delete(id);
      return [204];
    }
    if (method !== 'POST') return [405];
    if (typeof days !== 'number' || !Number.isInteger(days) || days < 1 || days > MAX_DAYS)
      return [422, { maxDays: MAX_DAYS }];
    if (daysOnLoan.has(id)) return [409, { backInDays: daysOnLoan.get(id) }];
    daysOnLoan.set(id, days);
    return [201, book(id, title)];
  };
}

export async function startServer(): Promise<Server> {
  const answer = createLibrary();
  let isDown = false;
  const server = createServer(async (request, response) => {
    const { days }: { days?: unknown } = Object(await json(request).catch(() => ({})));
    if (isDown) {
      response.writeHead(502, { 'content-type': 'text/html' }).end('<h1>Bad Gateway</h1>');
      return;
    }
    const [status, body] = answer(request.method ?? '', request.url ?? '', days);
    response.writeHead(status, body && { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://127.0.0.1:${port}`,
    breakDown() {
      isDown = true;
    },
    close: () => server.close().closeAllConnections(),
  };
}
