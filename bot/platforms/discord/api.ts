/** Discord's REST API, and what its failures mean. */
import {
  RESTJSONErrorCodes as Code,
  DefaultRestOptions,
  DiscordAPIError,
  type InternalRequest,
  REST,
  type RESTOptions,
} from "discord.js";
import { z } from "zod";
import { InputError } from "../../../prover/base/errors.js";
import { Undelivered } from "../../core/delivery.js";
import { listed } from "../../core/text.js";
import { Unreachable } from "../shared/platform.js";
import { retry } from "../shared/retry.js";
import type { DiscordSettings } from "../shared/settings.js";
import { PERMISSIONS } from "./registration.js";

const RATE_LIMIT = z.object({ retry_after: z.number().nonnegative() });

/** The library waits out each 429 by itself. Its other retries come with no pause, so `withRetries` makes those. */
export function restOptions({ apiUrl }: DiscordSettings): Partial<RESTOptions> {
  return {
    api: apiUrl,
    retries: 0,
    // It reads the wait from a header alone, and without one it sends again at once, which gets an address banned.
    async makeRequest(url, init) {
      const response = await DefaultRestOptions.makeRequest(url, init);
      if (response.status === 429 && !response.headers.has("retry-after")) {
        const { data } = RATE_LIMIT.safeParse(await response.json().catch(() => undefined));
        response.headers.set("retry-after", String(data?.retry_after ?? 1));
      }
      return response;
    },
  };
}

/** The library forgets its token after one 401, and would then fail every request without sending it. */
export class BotApi extends REST {
  constructor(private readonly settings: DiscordSettings) {
    super(restOptions(settings));
  }

  override request(options: InternalRequest): Promise<unknown> {
    this.setToken(this.settings.token);
    return super.request(options);
  }
}

/**
 * Discord exempts replies to interactions from its 50 requests a second, but the library does not, and it keeps a
 * queue for each interaction for an hour. So they get a client of their own.
 */
export function interactionApi(settings: DiscordSettings): REST {
  return new REST({
    ...restOptions(settings),
    globalRequestsPerSecond: Number.POSITIVE_INFINITY,
    handlerSweepInterval: 10_000,
  });
}

/** Tries again after anything but a refusal: a 5xx, a timeout or a broken connection. */
export function withRetries<T>(attempt: (uncertain: boolean) => Promise<T>): Promise<T> {
  return retry(attempt, (error) => (isRefusal(error) ? "give up" : "retry"));
}

export const WITH_ID = z.object({ id: z.string() });

/** Discord has answered, and would say the same again. */
export function isRefusal(error: unknown): error is DiscordAPIError {
  return error instanceof DiscordAPIError;
}

export function hasCode(error: unknown, ...codes: Code[]): boolean {
  return isRefusal(error) && codes.some((code) => code === error.code);
}

export const WRONG_TOKEN =
  "Discord refused DISCORD_TOKEN. In the Developer Portal, open your application, choose Bot > Reset Token, and copy " +
  "the new token into .env. The client secret and the public key are not the token.";

export const NO_FORUM = "I cannot post in a forum or a channel of its kind. Run /course setup in a text channel.";

export const NO_FILES =
  "I may not attach files in the channel, so pictures are put in words. Under Edit Channel > Permissions, allow me Attach Files.";

/** Why the bot cannot begin on Discord, for whoever runs it. */
export function startFailure(error: unknown): Error {
  const unauthorized = isRefusal(error) && error.status === 401;
  const invalid = error instanceof Error && "code" in error && error.code === "TokenInvalid";
  return unauthorized || invalid ? new InputError(WRONG_TOKEN) : new Unreachable("Discord", error);
}

/** Why a message was not sent, for an instructor. */
export function sendFailure(error: unknown): Undelivered {
  const lasting = isRefusal(error) && !hasCode(error, Code.OpeningDirectMessagesTooFast);
  return error instanceof Undelivered ? error : new Undelivered(adviceFor(error), lasting, { cause: error });
}

function adviceFor(error: unknown): string {
  if (!isRefusal(error)) return "Discord did not answer. That usually passes by itself.";
  if (error.status === 401) return WRONG_TOKEN;
  switch (error.code) {
    case Code.UnknownChannel:
      return "The channel no longer exists. Run /course setup in another one.";
    case Code.MissingAccess:
    case Code.MissingPermissions:
      return `I may not post in the channel. Under Edit Channel > Permissions, allow me ${listed(Object.keys(PERMISSIONS))}.`;
    case Code.CannotSendMessagesInNonTextChannel:
      return NO_FORUM;
    case Code.CannotSendMessagesToThisUser:
      return "Direct messages from me are closed. Allow them in the server's Privacy Settings.";
    case Code.CannotSendMessagesToThisUserDueToHavingNoMutualGuilds:
      return "They share no server with me that allows direct messages. They may have left it, or closed them in its Privacy Settings.";
    case Code.OpeningDirectMessagesTooFast:
      return "Discord asked me to send direct messages more slowly. That passes by itself.";
    default:
      return `Discord refused the message (code ${error.code}). Run binest doctor where the bot runs.`;
  }
}
