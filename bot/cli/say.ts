/** binest say: the terminal as a chat adapter. */
import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readFile, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { DateTime } from "luxon";
import { pino } from "pino";
import type { Place } from "../../exercises/core/place.js";
import { unlessRefused } from "../../exercises/core/refusals.js";
import { openStore } from "../../exercises/store/store.js";
import { InputError } from "../../prover/base/errors.js";
import type { Command } from "../core/command.js";
import { fileOption } from "../core/files.js";
import type { Core, SentFile } from "../core/port.js";
import type { Attachment, Call, Control, Outgoing } from "../core/reply.js";
import { plainText } from "../core/text.js";
import { commandText, parseTyped } from "../core/typed.js";
import { openRehearsal, rehearsalCourse } from "../features/course/schedule/rehearsal.js";
import { createBot } from "../service/bot.js";
import { inlinePool } from "../service/inline.js";
import { databaseUrl } from "../service/settings.js";
import { printable, printLine } from "./terminal.js";

interface SayOptions {
  readonly as?: string;
  readonly instructor?: boolean;
  readonly at?: string;
  readonly out?: string;
  readonly json?: boolean;
}

interface Message {
  readonly text: string;
  readonly private: boolean;
  /** Whom a direct message is for, unless that is the speaker. */
  readonly to?: string;
  readonly files: readonly string[];
  readonly controls: readonly { readonly label: string; readonly command: string }[];
}

type Said = Outgoing & Pick<Message, "to">;

const PLACE: Place = { platform: "rehearsal", server: "local", channel: "terminal" };

export async function say(text: string, options: SayOptions): Promise<void> {
  const at = timeOf(options.at);
  const store = await openStore(databaseUrl());
  const bot = createBot({ store, pool: inlinePool, log: pino({ level: "warn" }, process.stderr) });
  try {
    const [reply, ...posts] = await converse(bot, text, at, options);
    const save = saver(options.out);
    const message = await messageOf(reply, bot.commands, save);
    const others: Message[] = [];
    for (const post of posts) others.push(await messageOf(post, bot.commands, save));
    if (options.json)
      return await printLine(JSON.stringify({ ...message, failed: reply.failed ?? false, posts: others }));
    for (const post of others) await printLine(`[${printable(headingOf(post))}]\n${show(post)}\n`);
    await printLine(`${message.private ? "[only you see this]\n" : ""}${show(message)}`);
  } finally {
    await bot.close();
    await store.close();
  }
}

/** The reply, then whatever the bot posted on its own, such as an exercise that had come due. */
async function converse(bot: Core, text: string, at: Date, { instructor = false, as }: SayOptions): Promise<Said[]> {
  const name = as?.trim() || (instructor ? "instructor" : "student");
  const posts: Said[] = [];
  bot.connect({
    platform: "rehearsal",
    post: async (_place, post) => void posts.push(post),
    tell: async (_place, userId, message) => void posts.push({ ...message, to: userId === name ? undefined : userId }),
  });
  // The bot's reply names the fault in what cannot be read.
  const call = unlessRefused(() => parseTyped(text, bot.commands));
  // What is due depends on the settings, so it waits for them.
  await (call?.command === "course setup" ? rehearsalCourse(bot, PLACE) : openRehearsal(bot, PLACE, at));
  const reply = await bot.handle({
    id: randomUUID(),
    at,
    place: PLACE,
    user: { id: name, name, roles: [], admin: instructor },
    input: { kind: "text", text },
    files: call && (await filesIn(call, bot.commands)),
  });
  return [reply ?? { text: [] }, ...posts];
}

function timeOf(text: string | undefined): Date {
  if (text === undefined) return new Date();
  const time = DateTime.fromISO(text.trim().replace(" ", "T"));
  if (time.isValid) return time.toJSDate();
  throw new InputError("--at takes a time such as 2026-09-07T09:00:00Z or 2026-09-07T11:00+02:00.");
}

/** In the terminal, the value of a file option is a path, or several with commas between them. */
async function filesIn({ command, args }: Call, commands: readonly Command[]): Promise<SentFile[]> {
  const declared = commands.find(({ name }) => name === command);
  const option = declared && fileOption(declared);
  const typed = String((option && args[option.name]) ?? "");
  if (typed === "") return [];
  const paths = option?.type === "file" || existsSync(typed) ? [typed] : typed.split(/\s*,\s*/).filter(Boolean);
  return Promise.all(paths.map(localFile));
}

async function localFile(path: string): Promise<SentFile> {
  const unreadable = (error: NodeJS.ErrnoException): never => {
    throw new InputError(`${path} could not be read (${error.code}). Check the path, and quote it if it has spaces.`);
  };
  const size = (await stat(path).catch(() => undefined))?.size;
  return { name: basename(path), size, fetch: () => readFile(path).catch(unreadable) };
}

/** Writes files into one folder, which is made when the first arrives, and gives their paths. */
function saver(out: string | undefined): (file: Attachment) => Promise<string> {
  const used = new Set<string>();
  let folder = out;
  return async ({ name, data }) => {
    const unique = used.has(name) ? `${used.size + 1}-${name}` : name;
    used.add(unique);
    try {
      folder ??= await mkdtemp(join(tmpdir(), "binest-"));
      await mkdir(folder, { recursive: true });
      const path = resolve(folder, basename(unique));
      await writeFile(path, data);
      return path;
    } catch (error) {
      throw new InputError(
        `The command was carried out, but ${name} could not be saved (${error}). Choose a folder with --out.`,
      );
    }
  };
}

async function messageOf(
  reply: Said,
  commands: readonly Command[],
  save: (file: Attachment) => Promise<string>,
): Promise<Message> {
  const files: string[] = [];
  for (const { name, png } of reply.pictures ?? []) files.push(await save({ name, data: png }));
  for (const file of reply.files ?? []) files.push(await save(file));
  const controls = reply.controls?.flatMap((control) => typedForms(control, commands)) ?? [];
  return { text: plainText(reply.text), private: reply.private ?? false, to: reply.to, files, controls };
}

/** What to type in place of using a control. */
function typedForms(control: Control, commands: readonly Command[]): Message["controls"] {
  const typed = (more: Record<string, string>): string =>
    commandText({ ...control.call, args: { ...control.call.args, ...more } }, commands);
  if (control.kind === "menu" && control.multiple) {
    const choices = control.choices.map(({ label, value }) => (label === value ? value : `${value} (${label})`));
    return [
      {
        label: `${control.label}, with commas between: ${choices.join(", ")}`,
        command: typed({ [control.option]: "…" }),
      },
    ];
  }
  if (control.kind === "menu") {
    return control.choices.map(({ label, value }) => ({
      label: `${control.label}: ${label}`,
      command: typed({ [control.option]: value }),
    }));
  }
  const blanks = control.kind === "form" ? control.fields.map(({ option }) => [option, "…"]) : [];
  return [{ label: control.label, command: typed(Object.fromEntries(blanks)) }];
}

function headingOf(post: Message): string {
  if (!post.private) return "posted in the channel";
  return post.to ? `direct message to ${post.to}` : "direct message";
}

function show({ text, files, controls }: Message): string {
  const lines = [
    text,
    ...files.map((path) => `File: ${path}`),
    ...controls.map(({ label, command }) => `[${label}]  ${command}`),
  ];
  return printable(lines.join("\n"));
}
