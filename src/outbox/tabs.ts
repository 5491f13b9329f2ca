// How the tabs of one user agree on who sends a call. Each opening of an outbox is a maker, and has a Web Lock. Whoever
// holds a maker's lock sends that maker's calls: at first the maker itself, and once that has gone, the next tab that
// has asked. The browser frees the locks of a tab that dies, so there is no leader and no heartbeat.
import type { Ending } from './other-tab.js';

/** What one tab tells the others. */
export type Message =
  /** A call is being saved. Newer calls must wait for it, and if its tab dies now, storage may or may not have it. */
  | { readonly type: 'saving'; readonly id: string }
  | { readonly type: 'saved'; readonly id: string; readonly text: string }
  /** A call has ended, and its record has been removed. */
  | { readonly type: 'ended'; readonly id: string; readonly ending: Ending }
  /** A tab has taken over a maker's calls, and these are the ones that storage had. */
  | { readonly type: 'found'; readonly maker: string; readonly ids: readonly string[] }
  /** A tab asks whether the tab that has to send a call is awake, and that tab replies. */
  | { readonly type: 'ping'; readonly id: string }
  | { readonly type: 'alive'; readonly id: string };

/** What a platform must have for its tabs to work together. */
export interface TabTools {
  readonly locks: LockManager;
  readonly Channel: typeof BroadcastChannel;
  /** Listens to other tabs' changes of `localStorage`, and returns a function that stops that. */
  readonly followStorage: (listener: (event: StorageEvent) => void) => () => void;
}

/** What `Tabs` tells its outbox. */
interface TabEvents {
  onMessage(message: Message): void;
  /**
   * Another tab's record has become visible in `localStorage`. A browser passes such a write between tabs in its own time,
   * so it may come after that tab's messages, and even after its lock.
   */
  onRecord(id: string): void;
  /** This tab now holds a maker's lock. */
  onLock(maker: string): void;
  /** Another tab has taken one of this tab's locks, since this tab was frozen. */
  onStolen(): void;
}

/** A request for a lock. It has `release` once it has been granted. */
interface Claim {
  readonly controller: AbortController;
  release?: () => void;
}

/** A tab that leaves this many pings unanswered, which takes 10 s, is taken to be frozen. */
const PING_EVERY = 2_000;
const MAX_UNANSWERED = 5;

/** Finds those tools. An insecure origin and React Native have no Web Locks. */
export function findTabTools(): TabTools | undefined {
  const { navigator, BroadcastChannel: Channel } = globalThis as Partial<typeof globalThis>;
  const { addEventListener, removeEventListener } = globalThis as Partial<typeof globalThis>;
  const followStorage: TabTools['followStorage'] = (listener) => {
    addEventListener?.('storage', listener);
    return () => removeEventListener?.('storage', listener);
  };
  const locks = navigator?.locks;
  return locks && Channel && { locks, Channel, followStorage };
}

/** One opening's locks, and its channel to the other tabs. */
export class Tabs {
  private channel: BroadcastChannel | undefined;
  private readonly claims = new Map<string, Claim>();
  /** The call of another tab that holds up one of ours. */
  private blocker: { id: string; readonly maker: string; unanswered: number } | undefined;
  private pingTimer: ReturnType<typeof setTimeout> | undefined;
  private readonly stopFollowingStorage: () => void;

  /** @param name Names the channel, and begins the name of each lock and the key of each record. */
  constructor(
    private readonly tools: TabTools,
    private readonly name: string,
    private readonly events: TabEvents,
  ) {
    this.channel = new tools.Channel(name);
    this.channel.onmessage = ({ data }: MessageEvent<Message>) => {
      if (data.type !== 'alive') events.onMessage(data);
      else if (this.blocker && data.id.endsWith(`-${this.blocker.maker}`)) this.blocker.unanswered = 0;
    };
    this.stopFollowingStorage = tools.followStorage(({ key, newValue }) => {
      if (newValue !== null && key?.startsWith(name)) events.onRecord(key.slice(name.length));
    });
  }

  /** Sends a message to the other tabs. It throws if the message holds something that cannot be cloned. */
  post(message: Message): void {
    this.channel?.postMessage(message);
  }

  holds(maker: string): boolean {
    return !!this.claims.get(maker)?.release;
  }

  /** Asks for a maker's lock, unless this tab has asked already. */
  claim(maker: string): void {
    if (this.channel && !this.claims.has(maker)) this.request(maker, false);
  }

  /** Gives up a maker's lock, or the request for it. */
  release(maker: string): void {
    const claim = this.claims.get(maker);
    this.claims.delete(maker);
    if (claim?.release) claim.release();
    else claim?.controller.abort();
  }

  /** Pings the tab of a call that holds up one of ours, and takes its lock if it stays silent. With no call, it stops. */
  watchBlocker(blocker?: { readonly id: string; readonly maker: string }): void {
    if (blocker && blocker.maker === this.blocker?.maker) {
      this.blocker.id = blocker.id;
      return;
    }
    clearTimeout(this.pingTimer);
    this.blocker = blocker && { ...blocker, unanswered: 0 };
    this.ping();
  }

  close(): void {
    for (const maker of this.claims.keys()) this.release(maker);
    this.stopFollowingStorage();
    this.channel?.close();
    this.channel = undefined;
  }

  /** Pings are counted, not timed: if this tab sleeps, the other has had no chance to be heard. */
  private ping(): void {
    const { blocker } = this;
    if (!blocker) return;
    this.pingTimer = setTimeout(() => this.ping(), PING_EVERY);
    if (blocker.unanswered++ < MAX_UNANSWERED) return this.post({ type: 'ping', id: blocker.id });
    blocker.unanswered = 0;
    this.release(blocker.maker);
    this.request(blocker.maker, true);
  }

  private request(maker: string, steal: boolean): void {
    const claim: Claim = { controller: new AbortController() };
    const isWanted = (): boolean => this.claims.get(maker) === claim;
    const hold = (): Promise<void> =>
      new Promise((release) => {
        if (!isWanted()) return release();
        claim.release = release;
        this.events.onLock(maker);
      });
    this.claims.set(maker, claim);
    const options = steal ? { steal } : { signal: claim.controller.signal };
    this.tools.locks.request(this.name + maker, options, hold).catch(() => {
      if (!isWanted()) return;
      // If a lock that was never granted is refused, as in a sandboxed frame, the calls must be sent all the same.
      if (claim.release) this.events.onStolen();
      else void hold();
    });
  }
}
