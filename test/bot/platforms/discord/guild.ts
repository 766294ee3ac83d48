/** A Discord server's channels, and what the bot may do in each. */
import type { Answer } from "../stand-in.js";
import { BOT_ID } from "./gateway.js";

export const VIEW_CHANNEL = 1n << 10n;
export const SEND_MESSAGES = 1n << 11n;
export const ATTACH_FILES = 1n << 15n;
export const READ_HISTORY = 1n << 16n;
export const CREATE_THREADS = 1n << 35n;

const FORUM = 15;

export const refused = (status: number, code: number): Answer => ({ status, body: { code, message: `Error ${code}` } });

export class Guild {
  permissions = VIEW_CHANNEL | SEND_MESSAGES | ATTACH_FILES | READ_HISTORY | CREATE_THREADS;
  /** What a channel denies to everyone. */
  readonly denied = new Map<string, bigint>();
  readonly forums = new Set<string>();

  constructor(private readonly id: () => string) {}

  /** Undefined if the bot may do that there. The ids of a server's channels start with 7. */
  refusal(channel: string, needed: bigint): Answer | undefined {
    if (!channel.startsWith("7")) return undefined;
    const held = this.permissions & ~(this.denied.get(channel) ?? 0n);
    if (!(held & VIEW_CHANNEL)) return refused(403, 50001);
    if (needed & SEND_MESSAGES && this.forums.has(channel)) return refused(400, 50008);
    return (held & needed) === needed ? undefined : refused(403, 50013);
  }

  describe(path: string): Answer | undefined {
    const id = path.split("/")[2];
    switch (path.replace(/\d{5,}/g, "ID")) {
      case "/applications/@me":
      case "/users/@me":
        return { body: { id: BOT_ID } };
      case "/users/@me/guilds":
        return { body: [{ id: this.id(), name: "Logic", permissions: String(this.permissions) }] };
      case "/guilds/ID/members/ID":
        return { body: { roles: [] } };
      case "/channels/ID": {
        const permission_overwrites = [{ id: this.id(), allow: "0", deny: String(this.denied.get(id) ?? 0n) }];
        return this.refusal(id, 0n) ?? { body: { id, type: this.forums.has(id) ? FORUM : 0, permission_overwrites } };
      }
      default:
        return undefined;
    }
  }
}
