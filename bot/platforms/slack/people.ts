/** Who a user is. Slack's payloads give only an id and a handle. */
import type { Logger } from "pino";
import type { User } from "../../core/port.js";
import { within } from "../../core/timeout.js";
import { type Api, patiently } from "./api.js";

/** How long a change of name or of admin rights may go unnoticed. */
const FRESH_MS = 5 * 60_000;
/** A form has 3 seconds to open, and looking someone up comes first. */
const LOOKUP_MS = 1200;
/** Where the answer depends on who is an admin, it is worth waiting through a few retries. */
export const RIGHTS_MS = 15_000;
const MOST_PAGES = 20;

export class People {
  private readonly known = new Map<string, { readonly user: User; readonly at: number }>();
  private readonly asked = new Map<string, Promise<User | undefined>>();

  constructor(
    private readonly api: Api,
    private readonly workspace: string | undefined,
    private readonly log: Logger,
  ) {}

  /** If Slack does not say in time, the last known name or else the handle serves, with no admin rights. */
  async user(id: string, handle: string = id, patienceMs = LOOKUP_MS): Promise<User> {
    const last = this.known.get(id);
    if (last && Date.now() - last.at < FRESH_MS) return last.user;
    const lookup = this.asked.get(id) ?? this.lookUp(id, handle).finally(() => this.asked.delete(id));
    this.asked.set(id, lookup);
    const fallback = { id, name: last?.user.name ?? handle, nameIsFallback: true, roles: [], admin: false };
    return (await within(patienceMs, lookup, undefined)) ?? fallback;
  }

  /** The id of the one member whom a typed `@name` or a mention means, or else the text as it is. */
  async idOf(typed: string): Promise<string> {
    const mentioned = /^<@(\w+)(\|.*)?>$/.exec(typed)?.[1];
    if (mentioned || !typed.startsWith("@")) return mentioned ?? typed;
    const wanted = typed.slice(1).toLowerCase();
    const namesakes: string[] = [];
    let cursor: string | undefined;
    try {
      for (let pages = 0; pages === 0 || (cursor && pages < MOST_PAGES); pages++) {
        const page = await this.api.users.list({ cursor, limit: 1000 });
        for (const { id, name, profile, deleted } of page.members ?? []) {
          if (!id || deleted) continue;
          // Handles are unique, and a handle is what Slack sends for a mention picked from its list.
          if (name?.toLowerCase() === wanted) return id;
          if ([profile?.display_name, profile?.real_name].some((each) => each?.toLowerCase() === wanted))
            namesakes.push(id);
        }
        cursor = page.response_metadata?.next_cursor;
      }
    } catch (err) {
      this.log.warn({ err }, "Slack did not list the workspace's members");
      return typed;
    }
    return namesakes.length === 1 ? namesakes[0] : typed;
  }

  private async lookUp(id: string, handle: string): Promise<User | undefined> {
    const answer = await patiently(() => this.api.users.info({ user: id })).catch((err) => {
      this.log.warn({ err }, "Slack did not say who a user is");
    });
    const found = answer?.user;
    if (!found) return undefined;
    const name = found.profile?.display_name || found.profile?.real_name || found.real_name;
    // In a shared channel, a visitor may be an admin of their own workspace. In Enterprise Grid, `team_id` is only one of
    // a member's workspaces.
    const homes = [found.team_id ?? this.workspace, ...(found.enterprise_user?.teams ?? [])];
    const visitor = found.is_stranger || (this.workspace && !homes.includes(this.workspace));
    const admin = !visitor && Boolean(found.is_admin || found.is_owner);
    const user = { id, name: name || handle, nameIsFallback: !name, roles: [], admin };
    this.known.set(id, { user, at: Date.now() });
    return user;
  }
}
