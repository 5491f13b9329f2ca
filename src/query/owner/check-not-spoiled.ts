import type { Definition } from '../definition/definition.js';
import { MAX_RESTARTS } from '../limits.js';
import type { OwnerParts } from './parts.js';
import type { Request } from './request.js';

const warned = /* @__PURE__ */ new WeakSet<Definition>();

/** Says once, in the full build, that pushes have spoiled a reload so often that it lands without the last of them. */
export function checkNotSpoiled(
  { cache: { definition }, content }: OwnerParts,
  { isSpoiled }: Request,
): void {
  if (!isSpoiled || content.data === undefined || warned.has(definition)) return;
  warned.add(definition);
  console.error(
    `${definition.label}: pushes have restarted a reload ${MAX_RESTARTS} times, so it lands without the newest, and their rows ` +
      'vanish until the next reload; make the edit idempotent, and pass { idempotent: true } to update',
  );
}
