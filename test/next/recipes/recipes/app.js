// What the samples of docs/server-rendering.md import. The test writes those beside this file.
export { Profile } from './profile.js';
export { makeStore, me, users } from './store.js';
