/** What Slack takes, from its documentation. */
import { z } from "zod";
import { isUnique } from "../stand-in.js";

const text = (most: number): z.ZodString => z.string().min(1).max(most);

/** A raw < could start a mention or a link. */
const escaped = (most: number): z.ZodString =>
  text(most).refine((value) => !/[<>]|&(?!amp;|lt;|gt;)|@(channel|here|everyone)/.test(value), "is not escaped");

const plain = (most: number) => z.object({ type: z.literal("plain_text"), text: text(most) });

const mrkdwn = z.object({ type: z.literal("mrkdwn"), text: escaped(3000), verbatim: z.literal(true) });

const options = (most: number) =>
  z
    .array(z.object({ text: plain(75), value: text(75) }))
    .min(1)
    .max(most);

const element = z.discriminatedUnion("type", [
  z.object({ type: z.literal("button"), action_id: text(255), text: plain(75), value: text(2000).optional() }),
  z.object({
    type: z.literal("static_select"),
    action_id: text(255),
    placeholder: plain(150),
    options: options(100),
  }),
]);

const block = z.discriminatedUnion("type", [
  z.object({ type: z.literal("section"), text: mrkdwn }),
  z.object({ type: z.literal("context"), elements: z.array(mrkdwn).min(1).max(10) }),
  z.object({
    type: z.literal("actions"),
    elements: z
      .array(element)
      .min(1)
      .max(25)
      .refine((elements) => isUnique(elements.map(({ action_id }) => action_id)), "ids repeat"),
  }),
]);

export const MESSAGE = z.object({ text: escaped(40_000), blocks: z.array(block).min(1).max(50) });

export const RESPONSE = z.object({
  response_type: z.enum(["in_channel", "ephemeral"]),
  replace_original: z.boolean().optional(),
  thread_ts: z.string().optional(),
});

export const UPLOAD = z.object({
  filename: text(255),
  length: z.coerce.number().min(1),
  alt_txt: text(1000).optional(),
});

export const COMPLETION = z.object({
  channel_id: z.string().regex(/^[CGD]/),
  files: z.array(z.object({ id: z.string() })).min(1),
  initial_comment: escaped(4000).optional(),
  thread_ts: z.string().optional(),
});

const input = z.object({
  type: z.literal("input"),
  block_id: text(255),
  label: plain(2000),
  optional: z.boolean().default(false),
  element: z.discriminatedUnion("type", [
    z.object({ type: z.literal("file_input"), action_id: text(255), max_files: z.int().min(1).max(10).default(10) }),
    z.object({
      type: z.literal("plain_text_input"),
      action_id: text(255),
      placeholder: plain(150).optional(),
    }),
    z.object({ type: z.literal("checkboxes"), action_id: text(255), options: options(10) }),
    z.object({ type: z.literal("multi_static_select"), action_id: text(255), options: options(100) }),
  ]),
});

/** The acknowledgement of a form that is to stay open. */
export const ERRORS = z.object({ response_action: z.literal("errors"), errors: z.record(z.string(), text(2000)) });

export const MANIFEST = z.object({
  features: z.object({
    slash_commands: z
      .array(z.object({ command: z.string().regex(/^\/[a-z]{1,31}$/), description: text(2000) }))
      .max(50),
    shortcuts: z
      .array(z.object({ name: text(24), type: z.literal("message"), callback_id: text(255), description: text(150) }))
      .max(10)
      .default([]),
  }),
});

export const VIEW = z.object({
  type: z.literal("modal"),
  callback_id: text(255),
  private_metadata: z.string().max(3000),
  title: plain(24),
  submit: plain(24),
  blocks: z.array(input).min(1).max(100),
});

/** The scope that each method needs. */
export const SCOPE_OF: Record<string, string | undefined> = {
  "chat.postMessage": "chat:write",
  "chat.postEphemeral": "chat:write",
  "chat.update": "chat:write",
  "chat.delete": "chat:write",
  "files.info": "files:read",
  "files.delete": "files:write",
  "files.getUploadURLExternal": "files:write",
  "files.completeUploadExternal": "files:write",
  "conversations.open": "im:write",
  "conversations.history": "channels:history",
  "users.info": "users:read",
  "users.list": "users:read",
};

/** The calls that a workspace gets in a minute, for the methods that the bot may call once for each student. */
export const CALLS_A_MINUTE: Record<string, number | undefined> = {
  "conversations.open": 50,
  "chat.update": 50,
  "chat.delete": 50,
  "files.delete": 50,
  "users.info": 100,
  "users.list": 20,
  "files.getUploadURLExternal": 100,
  "files.completeUploadExternal": 100,
};
