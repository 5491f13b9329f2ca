// Serves `outbox.page.ts` on a free loopback port, and keeps a list of names for each user.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { rolldown } from 'rolldown';

const PAGE = '<!doctype html><link rel="icon" href="data:,"><script src="/app.js"></script>';

export async function bundlePage() {
  const bundle = await rolldown({
    input: fileURLToPath(new URL('outbox.page.ts', import.meta.url)),
    platform: 'browser',
    tsconfig: fileURLToPath(new URL('../../tsconfig.json', import.meta.url)),
    transform: { define: { 'process.env.NODE_ENV': '"development"' } },
  });
  const { output } = await bundle.generate({ format: 'iife', name: 'app' });
  await bundle.close();
  return output[0].code;
}

export async function serve(script: string) {
  const writes: { user: string | undefined; name: string; key: unknown }[] = [];
  let heldReplies: (() => void)[] | undefined;

  /** A write whose key has been seen before is dropped. */
  const namesOf = (user: string | undefined) =>
    writes
      .filter((write, index) => writes.findIndex(({ key }) => key === write.key) === index)
      .filter((write) => write.user === user)
      .map(({ name }) => name);

  const server = createServer(async (request, response) => {
    if (request.url === '/app.js') return void response.end(script);
    if (request.url !== '/names') return void response.setHeader('Content-Type', 'text/html').end(PAGE);
    const user = /user=(\w+)/.exec(request.headers.cookie ?? '')?.[1];
    const reply = () => void response.end(JSON.stringify(namesOf(user)));
    if (request.method === 'GET') return reply();
    writes.push({ user, name: await text(request), key: request.headers['idempotency-key'] });
    if (heldReplies) heldReplies.push(reply);
    else reply();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    namesOf,
    /** Every write that has arrived, repeats included, as in "ann: milk". */
    received: () => writes.map(({ user, name }) => `${user}: ${name}`),
    /** From now on a write takes effect, but its reply waits for `release`. */
    hold() {
      heldReplies = [];
    },
    release() {
      for (const reply of heldReplies!) reply();
      heldReplies = undefined;
    },
    close() {
      server.close().closeAllConnections();
    },
  };
}
