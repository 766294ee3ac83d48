/** Who a user is. Slack's payloads give only an id and a handle. */
import type { Logger } from "pino";
import { InputError } from "../../../prover/base/errors.js";
import { quoted } from "../../core/text.js";
import { within } from "../../core/timeout.js";
import type { User } from "../../core/user.js";
import { type Api, withRetries } from "./api.js";

/** How long a change of name or of admin rights may go unnoticed. */
const FRESH_MS = 5 * 60_000;
/** A form has 3 seconds to open, and looking someone up comes first. */
const LOOKUP_MS = 1200;
/** Where the answer depends on who is an admin, it is worth waiting through a few retries. */
export const RIGHTS_MS = 15_000;
/** A name that is nobody's handle may be that of someone who has just joined. */
const NEWCOMER_MS = 60_000;
const MOST_PAGES = 100;

/** Names are in lower case. */
interface Member {
  readonly id: string;
  readonly handle?: string;
  readonly names: readonly string[];
}

export class People {
  private readonly known = new Map<string, { readonly user: User; readonly at: number }>();
  private readonly asked = new Map<string, Promise<User | undefined>>();
  private listing?: { readonly members: Promise<Member[]>; readonly at: number };

  constructor(
    private readonly api: Api,
    private readonly workspace: string | undefined,
    private readonly log: Logger,
  ) {}

  /** If Slack does not say in time, the last known name or else the handle serves, with no admin rights. */
  async user(id: string, handle: string = id, waitMs = LOOKUP_MS): Promise<User> {
    const last = this.known.get(id);
    if (last && performance.now() - last.at < FRESH_MS) return last.user;
    const lookup = this.asked.get(id) ?? this.lookUp(id, handle).finally(() => this.asked.delete(id));
    this.asked.set(id, lookup);
    const fallback = { id, name: last?.user.name ?? handle, nameIsFallback: true, roles: [], admin: false };
    return (await within(waitMs, lookup, undefined)) ?? fallback;
  }

  /** The id of the one member whom a typed `@name` or a mention means, or else the text as it is. */
  async idOf(typed: string): Promise<string> {
    const mentioned = /^<@(\w+)(\|.*)?>$/.exec(typed)?.[1];
    if (mentioned || !typed.startsWith("@")) return mentioned ?? typed;
    const wanted = typed.slice(1).toLowerCase();
    // Handles are unique, and a handle is what Slack sends for a mention picked from its list.
    const withHandle = (members: readonly Member[]): Member | undefined =>
      members.find(({ handle }) => handle === wanted);
    try {
      const known = withHandle(await this.members(FRESH_MS));
      const members = known ? [known] : await this.members(NEWCOMER_MS);
      const namesakes = members.filter(({ names }) => names.includes(wanted));
      return withHandle(members)?.id ?? (namesakes.length === 1 ? namesakes[0].id : typed);
    } catch (err) {
      this.log.warn({ err }, "Slack did not list the workspace's members");
      throw new InputError(
        `Slack did not say who ${quoted(typed)} is, so nothing was done. Send it again, or give their member id from their profile.`,
      );
    }
  }

  /** One listing serves all who ask while it is younger than this. */
  private members(oldestMs: number): Promise<Member[]> {
    if (this.listing && performance.now() - this.listing.at < oldestMs) return this.listing.members;
    const members = this.list();
    this.listing = { members, at: performance.now() };
    members.catch(() => {
      this.listing = undefined;
    });
    return members;
  }

  private async list(): Promise<Member[]> {
    const members: Member[] = [];
    let cursor: string | undefined;
    for (let pages = 0; pages === 0 || cursor; pages++) {
      if (pages === MOST_PAGES) throw new Error("The workspace has too many members to list.");
      const page = await withRetries(() => this.api.users.list({ cursor, limit: 1000 }));
      for (const { id, name, profile, deleted } of page.members ?? []) {
        const names = [profile?.display_name, profile?.real_name].flatMap((each) => each?.toLowerCase() ?? []);
        if (id && !deleted) members.push({ id, handle: name?.toLowerCase(), names });
      }
      cursor = page.response_metadata?.next_cursor;
    }
    return members;
  }

  private async lookUp(id: string, handle: string): Promise<User | undefined> {
    const answer = await withRetries(() => this.api.users.info({ user: id })).catch((err) => {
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
    this.known.set(id, { user, at: performance.now() });
    return user;
  }
}
