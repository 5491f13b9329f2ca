// A model server of one endless feed. It runs on timers, so a fake clock gives exact waits.
import { after } from './clock.js';

export const PAGE_TIME = 200;
export const PAGE_SIZE = 2;
const WRITE_TIME = 100;

/** Each edit takes a list of posts, and gives the new list. */
export const EDITS = {
  like: (posts) => posts.map((post) => (post.id === 0 ? { ...post, liked: true } : post)),
  remove: (posts) => posts.filter(({ id }) => id !== 1),
  /** A push that is not idempotent: the author, who is shown with each post, has one more follower. */
  follow: (posts) => posts.map((post) => ({ ...post, followers: post.followers + 1 })),
  /** A change that no push announces, so only a reload shows it. */
  revise: (posts) => posts.map((post) => ({ ...post, revision: post.revision + 1 })),
};

export class Server {
  posts = Array.from({ length: 100 }, (_, id) => ({ id, liked: false, followers: 0, revision: 0 }));
  /** How many pages have been asked for, with those that were aborted later. */
  reads = 0;

  /** Gives the page that begins at an id, as it is half-way between the request and the reply. */
  async readPage(from, signal) {
    signal.throwIfAborted();
    this.reads++;
    await after(PAGE_TIME / 2);
    const posts = this.posts.filter(({ id }) => id >= from).slice(0, PAGE_SIZE);
    await after(PAGE_TIME / 2);
    return { posts: structuredClone(posts), next: posts.at(-1).id + 1 };
  }

  async write(edit) {
    await after(WRITE_TIME / 2);
    this.commit(edit);
    await after(WRITE_TIME / 2);
  }

  commit(edit) {
    this.posts = edit(this.posts);
  }
}
