/** Every setting, from the environment or else from `.env`, checked before anything starts. */
import { z } from "zod";
import { InputError } from "../../prover/base/errors.js";
import { nearest } from "../../prover/notation/nearest.js";
import { listed } from "../core/text.js";
import type { DiscordSettings, SlackSettings } from "../platforms/shared/settings.js";
import { readEnvFile } from "./env-file.js";

export interface Settings {
  readonly discord?: DiscordSettings;
  readonly slack?: SlackSettings;
  /** The ids of users who count as admins, on either platform. */
  readonly instructors: readonly string[];
  readonly databaseUrl: string;
  /** Undefined leaves the choice to binest. */
  readonly port?: number;
  readonly healthHost: string;
  readonly logLevel: string;
}

export type Environment = Readonly<Record<string, string | undefined>>;

const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"] as const;

function wholeNumber(least: number, most: number): z.ZodType<number, string> {
  const error = `must be a whole number from ${least} to ${most}.`;
  return z
    .string()
    .transform(Number)
    .refine((number) => Number.isInteger(number) && number >= least && number <= most, error);
}

const token = z
  .string()
  .transform((text) => text.replace(/^(Bot|Bearer)\s+/i, ""))
  .refine((text) => /^[!-~]+$/.test(text), "has a space or a stray character in it. Copy the token again, whole.");

const apiUrl = z
  .url({ protocol: /^https?$/, error: "must be an address that starts with https:// or http://. Most leave it out." })
  .transform((url) => url.replace(/\/+$/, ""));

const database = z
  .string()
  .refine(
    (url) => !/^(?!postgres(ql)?:|sqlite3?:|file:)[a-z][\w+]+:\/\//i.test(url),
    "must be the path of a SQLite file, or start with postgres://. No other database is supported.",
  )
  .refine(
    (url) => !/^postgres(ql)?:/i.test(url) || URL.canParse(url.replace("@/", "@localhost/")),
    "must look like postgres://user:password@host:5432/name. In the password, write # as %23, / as %2F and @ as %40.",
  )
  .default("binest.db");

const VARIABLES = z.object({
  DISCORD_TOKEN: token
    .refine((text) => !/^(xox.|xapp)-/.test(text), "holds a Slack token. Use SLACK_BOT_TOKEN and SLACK_APP_TOKEN.")
    .optional(),
  DISCORD_API_URL: apiUrl.default("https://discord.com/api"),
  DISCORD_SHARD_ID: wholeNumber(0, 999).optional(),
  DISCORD_SHARD_COUNT: wholeNumber(1, 1000).default(1),
  SLACK_BOT_TOKEN: token
    .refine(
      (text) => !/^(xapp|xoxp)-/.test(text),
      "must be the Bot User OAuth Token (xoxb-…), under OAuth & Permissions.",
    )
    .optional(),
  SLACK_APP_TOKEN: token
    .refine((text) => !/^xox.-/.test(text), "must be an App-Level Token (xapp-…), under Basic Information.")
    .optional(),
  SLACK_API_URL: apiUrl.default("https://slack.com/api"),
  INSTRUCTORS: z
    .string()
    .transform((text) => text.split(/[\s,;]+/).filter(Boolean))
    .refine(
      (ids) => ids.every((id) => /^(\d+|[UW][A-Z\d_]+)$/.test(id)),
      "must list ids, not names, with commas between. Use Copy User ID in Discord, or Copy member ID in Slack.",
    )
    .default([]),
  DATABASE_URL: database,
  PORT: wholeNumber(0, 65535).optional(),
  HEALTH_HOST: z.string().default("127.0.0.1"),
  LOG_LEVEL: z
    .string()
    .toLowerCase()
    .pipe(z.enum(LOG_LEVELS, `must be ${listed(LOG_LEVELS, "or")}.`))
    .default("info"),
});

export const SETTING_NAMES: readonly string[] = Object.keys(VARIABLES.shape);

/** What other bots call their tokens. Ignoring one would start the local page with no word of why. */
const OTHER_NAMES: Environment = {
  TOKEN: "DISCORD_TOKEN",
  BOT_TOKEN: "DISCORD_TOKEN",
  DISCORD_BOT_TOKEN: "DISCORD_TOKEN",
  SLACK_TOKEN: "SLACK_BOT_TOKEN",
};

/** Throws an `InputError` with one line for each problem. No message repeats a value, which might be a secret. */
export function loadSettings(environment: Environment = process.env, folder: string = process.cwd()): Settings {
  const file = readEnvFile(folder);
  const given = givenValues({ ...file, ...environment });
  const { data, error } = VARIABLES.safeParse(given);
  const problems = [...misspellings(file, given), ...messagesOf(error), ...mismatches(given)];
  if (!data || problems.length > 0) throw new InputError(problems.join("\n"));
  const { DISCORD_TOKEN: token, SLACK_BOT_TOKEN: botToken, SLACK_APP_TOKEN: appToken } = data;
  const shard = { shardId: data.DISCORD_SHARD_ID ?? 0, shardCount: data.DISCORD_SHARD_COUNT };
  return {
    discord: token ? { token, apiUrl: data.DISCORD_API_URL.replace(/\/v\d+$/, ""), ...shard } : undefined,
    slack: botToken && appToken ? { botToken, appToken, apiUrl: `${data.SLACK_API_URL}/` } : undefined,
    instructors: data.INSTRUCTORS,
    databaseUrl: data.DATABASE_URL,
    port: data.PORT,
    healthHost: data.HEALTH_HOST,
    logLevel: data.LOG_LEVEL,
  };
}

/** For commands that use the database alone, and so should work whatever is wrong with the other settings. */
export function databaseUrl(environment: Environment = process.env, folder: string = process.cwd()): string {
  const given = givenValues({ ...readEnvFile(folder), ...environment });
  const { data, error } = VARIABLES.pick({ DATABASE_URL: true }).safeParse(given);
  if (!data) throw new InputError(messagesOf(error).join("\n"));
  return data.DATABASE_URL;
}

/** Docker's --env-file and cmd's `set` keep the quotes around a value. An empty value is no value. */
function givenValues(all: Environment): Environment {
  const bare = (name: string): string | undefined => all[name]?.trim().replace(/^["'“”‘’<](.*)["'“”‘’>]$/, "$1");
  return Object.fromEntries(SETTING_NAMES.map((name) => [name, bare(name)?.trim() || undefined]));
}

function messagesOf(error: z.ZodError | undefined): string[] {
  return (error?.issues ?? []).map(({ path, message }) => `${String(path[0])} ${message}`);
}

function misspellings(file: Environment, given: Environment): string[] {
  return Object.keys(file).flatMap((name) => {
    if (SETTING_NAMES.includes(name) || !file[name]) return [];
    const long = SETTING_NAMES.filter((known) => known !== "PORT");
    const meant = OTHER_NAMES[name] ?? nearest(name, long);
    return meant && !given[meant] ? [`${name} in .env is not a setting. Rename it to ${meant}, or remove it.`] : [];
  });
}

function mismatches(given: Environment): string[] {
  const problems: string[] = [];
  if (given.SLACK_BOT_TOKEN && !given.SLACK_APP_TOKEN) {
    problems.push(
      "SLACK_APP_TOKEN is missing. Make one with connections:write, under Basic Information > App-Level Tokens.",
    );
  }
  if (given.SLACK_APP_TOKEN && !given.SLACK_BOT_TOKEN) {
    problems.push("SLACK_BOT_TOKEN is missing. Copy the Bot User OAuth Token, under OAuth & Permissions.");
  }
  const count = Number(given.DISCORD_SHARD_COUNT ?? 1);
  if (Number(given.DISCORD_SHARD_ID) >= count || (count > 1 && !given.DISCORD_SHARD_ID)) {
    problems.push(
      "DISCORD_SHARD_ID must be set, from 0 to one less than DISCORD_SHARD_COUNT. Give each instance its own.",
    );
  }
  return problems;
}
