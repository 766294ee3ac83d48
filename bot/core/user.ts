/** Who sends a request, and what is sent to them unasked. */
import type { Reply } from "./reply.js";

export interface User {
  readonly id: string;
  /** The display name: untrusted text. */
  readonly name: string;
  /** The platform did not say the name in time, so this is a handle or an id. It must not replace a stored name. */
  readonly nameIsFallback?: boolean;
  readonly roles: readonly string[];
  /** Whether the platform lets them manage the server or workspace. */
  readonly admin: boolean;
}

/** A direct message for the outbox. */
export interface Notice {
  readonly userId: string;
  /** Names the message among this user's in the channel. A second one with the same key is dropped. */
  readonly key: string;
  readonly reply: Reply;
}
