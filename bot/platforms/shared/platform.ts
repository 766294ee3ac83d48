/** What the service needs of a platform, and the little that the adapters share about commands and posts. */
import { createHash } from "node:crypto";
import type { Command, Option } from "../../core/command.js";
import type { ChannelCheck } from "../../core/delivery.js";
import type { Call } from "../../core/reply.js";

export interface Connection {
  /** Whether requests can reach the bot just now. */
  connected(): boolean;
  /** Asks the platform what time it is, to the second. NaN if it does not say. */
  time(): Promise<number>;
  /** Takes no more requests, and resolves once those in hand are answered. Posts can still be sent. */
  stop(): Promise<void>;
}

/** A platform could not be reached. Unlike a wrong setting, this may pass by itself. */
export class Unreachable extends Error {
  constructor(platform: "Discord" | "Slack", cause: unknown) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    const check = `Check the network, and ${platform.toUpperCase()}_API_URL if you set it`;
    super(`${platform} cannot be reached (${reason}). ${check}, then try again.`, { cause });
  }
}

/** A platform has said when to come back. Starting again sooner would not help. */
export class Postponed extends Error {
  constructor(
    message: string,
    readonly waitMs: number,
  ) {
    super(message);
  }
}

/** One result of `binest doctor`. A problem's text ends with its cure. */
export interface Finding {
  readonly status: "ok" | "note" | "problem";
  readonly text: string;
}

/** @param wellness What to say if nothing is wrong. */
export function channelFindings(channel: string, { refusal, notes }: ChannelCheck, wellness: string): Finding[] {
  const faults = refusal ? [refusal] : notes;
  const about = `Course in channel ${channel}`;
  if (faults.length === 0) return [{ status: "ok", text: `${about}: ${wellness}` }];
  return faults.map((fault) => ({ status: "problem", text: `${about}: ${fault}` }));
}

/** Long enough for a slow handshake with a few retries. */
export const CONNECT_MS = 45_000;

/** A dead connection never answers a goodbye. */
export const GOODBYE_MS = 2000;

/** How far the platform's clock and ours may differ when looking for an earlier attempt at a post. */
export const CLOCK_SKEW_MS = 10 * 60_000;

/** The time in the `Date` header of an answer, whatever its status. */
export async function timeAt(url: string, init: RequestInit): Promise<number> {
  const response = await fetch(url, { ...init, signal: AbortSignal.timeout(CONNECT_MS) });
  await response.body?.cancel();
  return Date.parse(response.headers.get("date") ?? "");
}

/** Neither platform says how fast direct messages may go. A class of 300 has them within three minutes. */
export const DIRECT_PACE_MS = 500;

/** A short name for a post or a request, the same on every instance. */
export function fingerprint(parts: readonly unknown[], length: number): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, length);
}

/** The commands that users see, by their first word. */
export function commandGroups(commands: readonly Command[]): Map<string, Command[]> {
  const groups = new Map<string, Command[]>();
  for (const command of commands.filter(({ hidden }) => !hidden)) {
    const [word] = command.name.split(" ");
    groups.set(word, [...(groups.get(word) ?? []), command]);
  }
  return groups;
}

/** The entries of a message's menu, each with the call that it makes of a message's text. */
export function messageEntries(
  commands: readonly Command[],
): { label: string; command: Command; callFor(text: string): Call }[] {
  return commands.flatMap((command) => {
    const { name, onMessage } = command;
    if (!onMessage) return [];
    return {
      label: onMessage.label,
      command,
      callFor: (text) => ({ command: name, args: { [onMessage.option]: text } }),
    };
  });
}

/** The options that users see, the required ones first. */
export function shownOptions({ options }: Command): [string, Option][] {
  return Object.entries(options)
    .filter(([, { hidden }]) => !hidden)
    .toSorted(([, a], [, b]) => Number(!a.required) - Number(!b.required));
}

/** The second word of a command in a group. */
export function subcommandName({ name }: Command): string | undefined {
  return name.split(" ")[1];
}

export function groupDescription(members: readonly Command[]): string {
  if (members.length === 1) return members[0].description;
  const audience = members.every(({ instructorsOnly }) => instructorsOnly) ? "For instructors: " : "";
  return audience + members.map(subcommandName).join(", ");
}
