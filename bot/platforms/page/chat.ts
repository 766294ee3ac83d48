/** The page as a chat adapter. It speaks only in the rehearsal course, which has its own people and its own clock. */
import { randomUUID } from "node:crypto";
import { z } from "zod";
import type { Place } from "../../../exercises/core/place.js";
import type { Core, Request, SentFile } from "../../core/port.js";
import type { Outgoing } from "../../core/reply.js";
import { ifAvailable } from "../../core/timeout.js";
import type { Answer, Calendar, Message, PageCommand, Role, Sent, Update, Wanted } from "./api.js";
import { Conversation } from "./conversation.js";
import { Refusal } from "./http.js";
import { FIRST_STUDENTS, identify, userOf, withStudent } from "./people.js";

export const PLACE: Place = { platform: "rehearsal", server: "local", channel: "page" };

const MOST_POSTS_KEPT = 20;
const HOUR_MS = 3_600_000;
const LONGEST_MOVE_DAYS = 62;
const THE_PAGE = { place: PLACE, userId: "" };
const STATE = "page";

const speaker = { role: z.enum(["student", "assistant", "instructor"]), name: z.string().max(100).optional() };

const sent: z.ZodType<Sent> = z.object({
  ...speaker,
  input: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("text"), text: z.string() }),
    z.object({
      kind: z.literal("control"),
      id: z.string().max(64),
      chosen: z.array(z.string()).optional(),
      fields: z.record(z.string(), z.string()).optional(),
    }),
  ]),
  label: z.string().optional(),
  file: z.object({ name: z.string().max(255), base64: z.base64() }).optional(),
});

const wanted: z.ZodType<Wanted> = z.object({ ...speaker, run: z.string().optional(), after: z.int().optional() });

const setting = z.object({ aheadMs: z.number().default(0), students: z.array(z.string()).default(FIRST_STUDENTS) });

type Setting = z.infer<typeof setting>;

/** The course that the page rehearses. */
export interface Rehearsal {
  /** Gives the course what this request takes for granted, such as a first exercise. */
  prepare(request: Request, role: Role): Promise<void>;
  /** Posts what is due at this time, if there is a course. */
  catchUp(at: Date): Promise<void>;
  calendar(at: Date): Promise<Calendar>;
  /** Deletes the course, and all that is kept about these people. */
  erase(userIds: readonly string[]): Promise<void>;
}

export class Chat {
  /** What the bot has said of its own accord since `answer` or `news` last gave it out. */
  private posts: Message[] = [];
  /** Settles when the clock has stopped moving, or the rehearsal has started again. */
  private changing: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly bot: Core,
    private readonly rehearsal: Rehearsal,
    private readonly conversation: Conversation,
    private setting: Setting,
  ) {
    const keep = (post: Message): Promise<void> => {
      this.posts = [...this.posts, post].slice(-MOST_POSTS_KEPT);
      return conversation.put({ kind: post.to ? "direct" : "post", message: post }, this.now(), post.to);
    };
    bot.connect({
      platform: "rehearsal",
      post: (_place, post) => keep(forBrowser(post)),
      tell: (_place, to, message) => keep({ ...forBrowser(message), to }),
      identify: async (typed) => identify(typed, this.setting.students),
    });
  }

  static async open(bot: Core, rehearsal: Rehearsal): Promise<Chat> {
    const { data = {} } = await bot.store.states.load(THE_PAGE, STATE);
    return new Chat(bot, rehearsal, await Conversation.open(bot.store, PLACE), setting.parse(data));
  }

  /** The declarations, for the page's suggestions. */
  commands(): PageCommand[] {
    return this.bot.commands
      .filter(({ hidden }) => !hidden)
      .map(({ name, description, instructorsOnly, assistantsToo, options }) => ({
        ...{ name, description, instructorsOnly, assistantsToo },
        options: Object.entries(options).flatMap(([name, option]) => (option.hidden ? [] : { name, ...option })),
      }));
  }

  async answer(body: unknown, attached: readonly SentFile[] = []): Promise<Answer> {
    const { input, file, label = input.kind === "text" ? input.text : "…", ...who } = read(sent, body);
    await this.changing;
    const { conversation } = this;
    const files = file ? [{ name: file.name, fetch: async () => Buffer.from(file.base64, "base64") }] : attached;
    const user = userOf(who, this.setting.students);
    const request = { id: randomUUID(), at: this.now(), place: PLACE, user, input, files };
    await ifAvailable(this.rehearsal.catchUp(request.at));
    await this.rehearsal.prepare(request, who.role);
    const ownId = conversation.nextId();
    const outgoing = await this.bot.handle(request);
    const reply = outgoing && forBrowser(outgoing);
    const replaces = this.bot.acknowledgement(input) === "replace" && !reply?.failed;
    const replaced = replaces && input.kind === "control" ? conversation.idWith(input.id) : undefined;
    const onlyFor = reply?.private ? user.id : undefined;
    const text = [label, ...files.map(({ name }) => name)].filter(Boolean).join("\n");
    const entry = replaced ?? conversation.nextId();
    await Promise.all([
      replaced === undefined && conversation.put({ kind: "said", by: user.id, text }, request.at, onlyFor, ownId),
      reply && conversation.put({ kind: "reply", message: reply }, request.at, onlyFor, entry),
    ]);
    await ifAvailable(this.rehearsal.catchUp(this.now()));
    return { reply, replaces, posts: this.posts.splice(0), entry };
  }

  /** Posts what has come due, such as the results of a quiz. */
  async news(): Promise<Answer> {
    await ifAvailable(this.rehearsal.catchUp(this.now()));
    return { posts: this.posts.splice(0) };
  }

  /** What one person's view lacks, with what has come due. */
  async update(body: unknown): Promise<Update> {
    const { run, after = 0, ...who } = read(wanted, body);
    await this.changing;
    await ifAvailable(this.rehearsal.catchUp(this.now()));
    const calendar = (await ifAvailable(this.rehearsal.calendar(this.now()))) ?? {};
    const { conversation, setting } = this;
    // The student whom a browser remembers may have gone when the rehearsal started again.
    const isKnown = setting.students.includes(who.name ?? "");
    const { id } = userOf({ ...who, name: isKnown ? who.name : undefined }, setting.students);
    return {
      ...{ ...calendar, ...setting, you: id, now: this.now().getTime() },
      run: conversation.run,
      version: conversation.version,
      entries: conversation.since(run === conversation.run ? after : 0, id, who.role !== "student"),
    };
  }

  addStudent(body: unknown): Promise<void> {
    const { name } = read(z.object({ name: z.string() }), body);
    return this.alone(() => this.save({ students: withStudent(this.setting.students, name) }));
  }

  /** Goes there an hour at a time, so that all is posted that a running bot would have posted on the way. */
  moveClock(body: unknown): Promise<void> {
    const { to } = read(z.object({ to: z.int() }), body);
    return this.alone(async () => {
      const from = this.now();
      const distance = to - from.getTime();
      if (distance <= 0) throw new Refusal(400, "The clock only moves forward. To go back, start the rehearsal again.");
      if (distance > LONGEST_MOVE_DAYS * 24 * HOUR_MS) {
        throw new Refusal(400, `The clock moves at most ${LONGEST_MOVE_DAYS} days at a time. Take several steps.`);
      }
      await this.conversation.put({ kind: "note", text: "The clock was moved forward." }, from);
      for (let left = distance; left > 0; left = to - this.now().getTime()) {
        await this.save({ aheadMs: this.setting.aheadMs + Math.min(left, HOUR_MS) });
        await this.rehearsal.catchUp(this.now());
      }
    });
  }

  startAgain(): Promise<void> {
    return this.alone(async () => {
      await this.rehearsal.erase([...this.setting.students, "assistant", "instructor"]);
      await this.save(setting.parse({}));
      await this.conversation.clear();
      this.posts = [];
    });
  }

  private now(): Date {
    return new Date(Date.now() + this.setting.aheadMs);
  }

  private alone(change: () => Promise<void>): Promise<void> {
    const done = this.changing.then(change);
    this.changing = done.catch(() => {});
    return done;
  }

  private async save(change: Partial<Setting>): Promise<void> {
    const next = { ...this.setting, ...change };
    await this.bot.store.states.put(THE_PAGE, STATE, next, new Date());
    this.setting = next;
  }
}

function read<T>(schema: z.ZodType<T>, body: unknown): T {
  const parsed = schema.safeParse(body);
  if (!parsed.success) throw new Refusal(400, "The request is not one that the page sends. Reload the page.");
  return parsed.data;
}

function forBrowser({ pictures = [], files = [], controls = [], ...reply }: Outgoing): Message {
  const base64 = (data: Uint8Array): string => Buffer.from(data).toString("base64");
  return {
    ...reply,
    pictures: pictures.map(({ name, alt, png }) => ({ name, alt, base64: base64(png) })),
    files: files.map(({ data, ...about }) => ({ ...about, base64: base64(data) })),
    controls: controls.map(({ call: _, ...control }) => control),
  };
}
