import { randomUUID } from "node:crypto";
import { pino } from "pino";
import type { Input, Request } from "../../bot/core/port.js";
import type { Attachment, Outgoing } from "../../bot/core/reply.js";
import { plainText } from "../../bot/core/text.js";
import { type BotOptions, createBot } from "../../bot/service/bot.js";
import { inlinePool } from "../../bot/service/inline.js";
import type { Place } from "../../exercises/core/place.js";
import { openStore } from "../../exercises/store/store.js";

export const PLACE: Place = { platform: "rehearsal", server: "test", channel: "logic" };

export interface As {
  user?: string;
  name?: string;
  instructor?: boolean;
  roles?: string[];
  at?: Date | string;
  place?: Place;
  id?: string;
  file?: Attachment;
  files?: Attachment[];
}

export type Said = Outgoing & { plain: string };

export function requestOf(input: Input, as: As = {}): Request {
  const { instructor = false, user = instructor ? "instructor-1" : "student-1", file } = as;
  return {
    id: as.id ?? randomUUID(),
    at: new Date(as.at ?? "2026-09-07T10:00:00Z"),
    place: as.place ?? PLACE,
    user: { id: user, name: as.name ?? user, roles: as.roles ?? [], admin: instructor },
    input,
    files: (as.files ?? (file ? [file] : [])).map(({ name, data }) => ({
      name,
      size: data.length,
      fetch: async () => data,
    })),
  };
}

/** The whole bot in this thread, on a database in memory. Passing the `store` of another is a restart. */
export async function testBot(options: Partial<BotOptions> = {}) {
  const store = options.store ?? (await openStore(":memory:"));
  const log = pino({ level: "error" }, process.stderr);
  const core = createBot({ log, pool: inlinePool, ...options, store });
  const said = (reply: Outgoing): Said => ({ ...reply, plain: plainText(reply.text) });
  const posts: (Said & { place: Place; key: string })[] = [];
  const told: (Said & { place: Place; userId: string })[] = [];
  for (const platform of ["rehearsal", "discord", "slack"] as const) {
    core.connect({
      platform,
      post: async (place, reply, { key }) => void posts.push({ ...said(reply), place, key }),
      tell: async (place, userId, reply) => void told.push({ ...said(reply), place, userId }),
    });
  }

  async function send(input: Input, as?: As) {
    const reply = await core.handle(requestOf(input, as));
    if (!reply) throw new Error("The bot took this for a repeated delivery. Use core.handle to test that.");
    return said(reply);
  }

  function press(
    reply: Outgoing,
    label: string | RegExp,
    { chosen, fields, ...as }: As & { chosen?: string[]; fields?: Record<string, string> } = {},
  ) {
    const labels = reply.controls?.map((control) => control.label) ?? [];
    const index = labels.findIndex((text) => (typeof label === "string" ? text === label : label.test(text)));
    const id = reply.controls?.[index]?.id;
    if (!id) throw new Error(`No control ${label} among [${labels.join(", ")}] under: ${plainText(reply.text)}`);
    return send({ kind: "control", id, chosen, fields }, as);
  }

  return { core, store, posts, told, send, press, say: (text: string, as?: As) => send({ kind: "text", text }, as) };
}
