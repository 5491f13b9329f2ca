// A JSON API that is as slow and as unreliable as each request asks it to be.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { readBody, readNetwork } from './input.js';
import { Refusal } from './refusal.js';
import { routes } from './routes.js';

export async function serveApi(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const hangUp = new AbortController();
  response.once('close', () => hangUp.abort());
  function send(status: number, body: unknown) {
    response.writeHead(status, { 'content-type': 'application/json', 'cache-control': 'no-store' });
    response.end(JSON.stringify(body));
  }

  try {
    send(200, await answer(request, hangUp.signal));
  } catch (error) {
    if (error instanceof Refusal) send(error.status, { message: error.message });
    else if (!hangUp.signal.aborted) send(500, { message: String(error) });
  }
}

async function answer(request: IncomingMessage, signal: AbortSignal): Promise<unknown> {
  const { pathname, searchParams } = new URL(`http://localhost${request.url}`);
  const route = routes[`${request.method} ${pathname}`];
  if (!route) throw new Refusal(404, 'No such route');
  const { delay, failureRate } = readNetwork(request);
  const body = await readBody(request);
  const query = searchParams.get('query');

  // The shorter a query, the slower its answer, so that the first letter typed is the last to be answered.
  await sleep(query ? (delay * 4) / query.length : delay, undefined, { signal });
  if (Math.random() * 100 < failureRate) throw new Refusal(503, 'The server is unavailable');
  const { authorization, 'idempotency-key': key } = request.headers;
  return route({ query, body, key, token: authorization?.replace('Bearer ', '') });
}
