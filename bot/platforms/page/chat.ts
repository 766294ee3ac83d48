/** The page as a chat adapter. It speaks only in the rehearsal course, as its one student or its one instructor. */
import { randomUUID } from "node:crypto";
import { z } from "zod";
import type { Place } from "../../../exercises/core/place.js";
import type { Core } from "../../core/port.js";
import type { Outgoing } from "../../core/reply.js";
import { ifAvailable } from "../../core/timeout.js";
import type { Answer, Message, PageCommand, Sent } from "./api.js";
import { Refusal } from "./http.js";

const PLACE: Place = { platform: "rehearsal", server: "local", channel: "page" };
const MOST_POSTS_KEPT = 20;

const sent: z.ZodType<Sent> = z.object({
  role: z.enum(["student", "instructor"]),
  input: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("text"), text: z.string() }),
    z.object({
      kind: z.literal("control"),
      id: z.string().max(64),
      chosen: z.array(z.string()).optional(),
      fields: z.record(z.string(), z.string()).optional(),
    }),
  ]),
  file: z.object({ name: z.string().max(255), base64: z.base64() }).optional(),
});

/** Makes sure that the place has a course, and posts what is due there. */
export type OpenRehearsal = (bot: Core, place: Place, at: Date) => Promise<unknown>;

export class Chat {
  /** What the bot has said of its own accord since the page last asked. */
  private posts: Message[] = [];

  constructor(
    private readonly bot: Core,
    private readonly openRehearsal: OpenRehearsal,
  ) {
    const keep = async (post: Message): Promise<void> => {
      this.posts = [...this.posts, post].slice(-MOST_POSTS_KEPT);
    };
    bot.connect({
      platform: "rehearsal",
      post: (_place, post) => keep(forBrowser(post)),
      tell: (_place, to, message) => keep({ ...forBrowser(message), to }),
    });
  }

  /** The declarations, for the page's suggestions. */
  commands(): PageCommand[] {
    return this.bot.commands
      .filter(({ hidden }) => !hidden)
      .map(({ name, description, instructorsOnly, options }) => ({
        name,
        description,
        instructorsOnly,
        options: Object.entries(options).flatMap(([name, option]) => (option.hidden ? [] : { name, ...option })),
      }));
  }

  async answer(body: unknown): Promise<Answer> {
    const parsed = sent.safeParse(body);
    if (!parsed.success) throw new Refusal(400, "The request is not one that the page sends. Reload the page.");
    const { role, input, file } = parsed.data;
    const at = new Date();
    await ifAvailable(this.openRehearsal(this.bot, PLACE, at));
    const reply = await this.bot.handle({
      id: randomUUID(),
      at,
      place: PLACE,
      user: { id: role, name: role, roles: [], admin: role === "instructor" },
      input,
      files: file && [{ name: file.name, fetch: async () => Buffer.from(file.base64, "base64") }],
    });
    return {
      reply: reply && forBrowser(reply),
      replaces: this.bot.plan(input) === "replace" && !reply?.failed,
      posts: this.posts.splice(0),
    };
  }

  /** Posts what has come due, such as the results of a quiz. */
  async news(): Promise<Answer> {
    await ifAvailable(this.openRehearsal(this.bot, PLACE, new Date()));
    return { posts: this.posts.splice(0) };
  }
}

function forBrowser({ pictures = [], files = [], controls = [], ...reply }: Outgoing): Message {
  const base64 = (data: Uint8Array): string => Buffer.from(data).toString("base64");
  return {
    ...reply,
    pictures: pictures.map(({ name, alt, png }) => ({ name, alt, base64: base64(png) })),
    files: files.map(({ name, data }) => ({ name, base64: base64(data) })),
    controls: controls.map(({ call: _, ...control }) => control),
  };
}
