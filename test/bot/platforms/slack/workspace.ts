/** A Slack workspace's people, conversations and files, and the methods that act on them. */
import type { z } from "zod";
import type { Answer, Content, Person, Seen } from "../stand-in.js";
import { COMPLETION, UPLOAD } from "./limits.js";

export const refused = (error: string): Answer => ({ body: { ok: false, error } });

export const ok = (fields = {}): Answer => ({ body: { ok: true, ...fields } });

/** A conversation between two people. Like the bot's own direct messages, it has an id that starts with D. */
export const BETWEEN_PEOPLE = "D2";

interface Host {
  readonly messages: Set<Seen>;
  checked<T>(schema: z.ZodType<T>, value: unknown): T;
  content(body: unknown): Content;
  changed(message: Seen): void;
  uploadUrl(id: string): string;
}

export class Workspace {
  /** The channels that the bot has been invited to. */
  readonly joined = new Set(["C1"]);
  readonly people = new Map<string, Person>();
  readonly uploads = new Map();
  keepsMetadata = true;
  allowsUploads = true;
  /** While this is set, uploads wait in it to be shared, as they do for a moment in Slack. */
  lateShares?: (() => void)[];
  private readonly posts = new Map();
  private lastId = 0;

  constructor(private readonly host: Host) {}

  call(method: string, args): Answer {
    const named = args.channel ?? args.channel_id;
    // This method alone takes a user in place of a channel, and opens the conversation.
    const channel = method === "chat.postMessage" && named.startsWith("U") ? `D${named}` : named;
    if (channel && !channel.startsWith("DU") && !this.joined.has(channel)) {
      return refused(channel.startsWith("C") ? "not_in_channel" : "channel_not_found");
    }
    const own = [...this.host.messages].find(({ id, ephemeral }) => id === args.ts && !ephemeral);
    switch (method) {
      case "users.info":
        return ok({ user: member(this.people.get(args.user)) });
      case "users.list":
        return ok({ members: [...this.people.values()].map(member) });
      case "conversations.open":
        return ok({ channel: { id: `D${args.users}` } });
      case "conversations.history":
        return ok({ messages: this.history(channel, args.include_all_metadata === "true") });
      case "chat.postMessage": {
        const message = this.show(channel, { ...this.host.content(args), thread: args.thread_ts });
        this.posts.set(message, args);
        return ok({ channel, ts: message.id });
      }
      case "chat.postEphemeral":
        this.show(channel, { ...this.host.content(args), thread: args.thread_ts }, args.user);
        return ok();
      case "chat.update":
        if (!own) return refused("message_not_found");
        this.host.changed(Object.assign(own, this.host.content(args)));
        return ok({ channel, ts: own.id });
      case "chat.delete":
        return this.host.messages.delete(own) ? ok() : refused("message_not_found");
      default:
        return this.onFile(method, args);
    }
  }

  receive(id: string, bytes: ArrayBuffer): Answer {
    const upload = this.uploads.get(id);
    if (bytes.byteLength !== upload.length) throw new Error("The file has another length than was said.");
    upload.data = Buffer.from(bytes);
    return {};
  }

  /** With `ephemeralFor`, the message is that user's alone and is not kept in the history. */
  show(channel: string, content, ephemeralFor?: string): Seen {
    const onlyFor = ephemeralFor ?? (channel.startsWith("DU") ? channel.slice(1) : undefined);
    const message = { ...content, id: `${++this.lastId}.1`, channel, onlyFor, ephemeral: ephemeralFor !== undefined };
    this.host.messages.add(message);
    this.host.changed(message);
    return message;
  }

  private onFile(method: string, args): Answer {
    switch (method) {
      case "files.getUploadURLExternal": {
        const { filename: name, alt_txt: alt, length } = this.host.checked(UPLOAD, args);
        if (!this.allowsUploads) return refused("file_uploads_disabled");
        const file_id = `F${++this.lastId}`;
        this.uploads.set(file_id, { name, alt, length });
        return ok({ file_id, upload_url: this.host.uploadUrl(file_id) });
      }
      case "files.completeUploadExternal":
        return this.complete(this.host.checked(COMPLETION, args));
      case "files.info": {
        const upload = this.uploads.get(args.file);
        const shown = [...this.host.messages].filter(({ files }) => files.includes(upload));
        const shares = Object.fromEntries(shown.map(({ channel, id }) => [channel, [{ ts: id }]]));
        return upload ? ok({ file: { id: args.file, shares: { private: shares } } }) : refused("file_not_found");
      }
      case "files.delete": {
        const upload = this.uploads.get(args.file);
        for (const message of this.host.messages) message.files = message.files.filter((file) => file !== upload);
        return this.uploads.delete(args.file) ? ok() : refused("file_not_found");
      }
      default:
        throw new Error("The stand-in has no such method.");
    }
  }

  /** An upload's ticket works once. */
  private complete({ channel_id, files, initial_comment = "", thread_ts: thread }): Answer {
    const uploads = files.map(({ id }) => this.uploads.get(id));
    if (uploads.some((upload) => !upload?.data || upload.completed)) return refused("file_not_found");
    for (const upload of uploads) upload.completed = true;
    const share = () => void this.show(channel_id, { text: initial_comment, controls: [], files: uploads, thread });
    if (this.lateShares) this.lateShares.push(share);
    else share();
    return ok({ files });
  }

  private history(channel: string, withMetadata: boolean): object[] {
    return [...this.host.messages]
      .filter((message) => message.channel === channel && !message.ephemeral)
      .map((message) => ({
        ts: message.id,
        metadata: this.keepsMetadata && withMetadata ? this.posts.get(message)?.metadata : undefined,
        blocks: this.posts.get(message)?.blocks,
        files: message.files.map(({ name }) => ({ name })),
      }));
  }
}

/** In Enterprise Grid, `team_id` is one of the member's `teams`, whichever workspace asks. */
function member({ id, name, fullName = name, admin = false, teams }: Person & { teams?: string[] }) {
  const grid = teams && { team_id: teams[0], enterprise_user: { teams } };
  return { id, name, is_admin: admin, profile: { real_name: fullName }, team_id: "T1", ...grid };
}
