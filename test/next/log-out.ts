import assert from 'node:assert/strict';
import { DRAFT } from './content.js';
import type { Visit } from './visit.js';

export const EDITORS_OWN = new RegExp(`${DRAFT}|Log out|Rename|Delete\\b`);

/** Logs out, and gives a function that checks that nothing of the editor's has shown since. */
export async function logOut({ button, record }: Visit) {
  const texts = await record();
  await button('Log out').click();
  await button('editor').waitFor();
  return async () => {
    const all = await texts();
    for (const text of all.slice(all.findIndex((each) => each.includes('Log in as'))))
      assert.doesNotMatch(text, EDITORS_OWN);
  };
}
