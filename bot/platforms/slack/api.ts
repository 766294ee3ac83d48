/** Slack's Web API, and what its failures mean. */
import { type Logger as BoltLogger, LogLevel, webApi } from "@slack/bolt";
import type { Logger } from "pino";
import { InputError } from "../../../prover/base/errors.js";
import { Undelivered } from "../../core/delivery.js";
import { Unreachable } from "../shared/platform.js";
import { type NextStep, retry } from "../shared/retry.js";
import type { SlackSettings } from "../shared/settings.js";

export type Api = webApi.WebClient;

const TIMEOUT_MS = 20_000;

/**
 * Left to itself the library has no timeout, resends a post for half an hour, and halts every call after one 429,
 * also the opening of forms, which has 3 seconds. So it makes one attempt, and `withRetries` decides on the next.
 */
export function clientOptions({ apiUrl }: SlackSettings, log: Logger): webApi.WebClientOptions {
  return {
    slackApiUrl: apiUrl,
    logger: boltLogger(log),
    timeout: TIMEOUT_MS,
    retryConfig: { retries: 0 },
    rejectRateLimitedCalls: true,
  };
}

export function botApi(settings: SlackSettings, log: Logger): Api {
  return new webApi.WebClient(settings.botToken, clientOptions(settings, log));
}

/** The libraries' debugging lines hold whole payloads, so they are never written. */
export function boltLogger(log: Logger): BoltLogger {
  const ignore = (): void => {};
  return {
    debug: ignore,
    info: (message) => log.debug(String(message)),
    warn: (message) => log.warn(String(message)),
    error: (message) => log.error(String(message)),
    getLevel: () => LogLevel.INFO,
    setLevel: ignore,
    setName: ignore,
  };
}

export function withRetries<T>(attempt: (uncertain: boolean) => Promise<T>): Promise<T> {
  return retry(attempt, nextStepFor);
}

const PASSING = ["internal_error", "fatal_error", "service_unavailable", "request_timeout", "ratelimited"];

function nextStepFor(error: unknown): NextStep {
  // It has had its tries already.
  if (error instanceof Undelivered) return "give up";
  if (error instanceof webApi.WebAPIRateLimitedError) return { waitMs: error.retryAfter * 1000 };
  if (error instanceof webApi.WebAPIPlatformError) return PASSING.includes(error.data.error) ? "retry" : "give up";
  if (error instanceof webApi.WebAPIHTTPError) return error.statusCode >= 500 ? "retry" : "give up";
  return "retry";
}

/** One use of a response URL. Bolt's `respond` has no timeout, hides how long to wait, and is not given to a form. */
export function respond(url: string, body: object): Promise<void> {
  return postTo(url, JSON.stringify(body), { "content-type": "application/json" });
}

/** One request to an address that Slack has handed out, which needs no token. */
export async function postTo(url: string, body: string | FormData, headers?: Record<string, string>): Promise<void> {
  const response = await fetch(url, { method: "POST", headers, body, signal: AbortSignal.timeout(TIMEOUT_MS) });
  await response.arrayBuffer();
  if (response.status === 429)
    throw new webApi.WebAPIRateLimitedError(Number(response.headers.get("retry-after")) || 1);
  if (!response.ok) throw new webApi.WebAPIHTTPError(response.status, response.statusText, {});
}

/** Slack's word for why it refused a call, such as `not_in_channel`. */
export function refusal(error: unknown): string | undefined {
  if (!(error instanceof webApi.WebAPIPlatformError)) return undefined;
  return /^\w{1,60}$/.test(error.data.error) && !PASSING.includes(error.data.error) ? error.data.error : undefined;
}

export interface Session {
  readonly identity: webApi.AuthTestResponse;
  /** Slack's answer to the app token, with the address of a socket. */
  readonly opened: webApi.AppsConnectionsOpenResponse;
}

/** Tries both tokens. It throws what stops the start. */
export async function signIn(settings: SlackSettings, log: Logger): Promise<Session> {
  const failure = (name: string, where: string) => (error: unknown) => {
    const reason = refusal(error);
    throw reason ? new InputError(`Slack refused ${name} (${reason}). ${where}`) : new Unreachable("Slack", error);
  };
  const options = (): webApi.WebClientOptions => ({
    ...clientOptions(settings, log),
    retryConfig: { retries: 2, minTimeout: 250 },
    rejectRateLimitedCalls: false,
  });
  const identity = await new webApi.WebClient(settings.botToken, options()).auth
    .test()
    .catch(failure("SLACK_BOT_TOKEN", "Install the app, and copy the Bot User OAuth Token from OAuth & Permissions."));
  const opened = await new webApi.WebClient(settings.appToken, options()).apps.connections
    .open()
    .catch(failure("SLACK_APP_TOKEN", "Make one with connections:write, under Basic Information > App-Level Tokens."));
  return { identity, opened };
}

/** For Socket Mode's own client, so that its first call is the one that `signIn` has made. */
export function resuming({ opened }: Session): webApi.FetchFunction {
  const answers = [opened];
  return async (url, init) => (answers.length > 0 ? Response.json(answers.pop()) : fetch(url, init));
}

/** The workspace takes no such file, in any conversation. */
export function refusesFiles(error: unknown): boolean {
  return /^(file_upload|file_type|storage_limit)/.test(refusal(error) ?? "");
}

export function sendFailure(error: unknown): Undelivered {
  if (error instanceof Undelivered) return error;
  return new Undelivered(adviceFor(error), nextStepFor(error) === "give up", { cause: error });
}

/** Why a message was not sent, and what to do about it. */
export function adviceFor(error: unknown): string {
  const reason = refusal(error);
  switch (reason) {
    case undefined:
      return nextStepFor(error) === "give up"
        ? "Slack, or a proxy on the way, turned the request away. Run binest doctor where the bot runs."
        : "Slack did not answer. That usually passes by itself.";
    case "not_in_channel":
      return "I am not in the channel. Type /invite @binest there to add me.";
    case "channel_not_found":
      return "I am not in the channel, or it has been deleted. Type /invite @binest there to add me.";
    case "is_archived":
      return "The channel is archived. Unarchive it, or run /course setup in another one.";
    case "file_uploads_disabled":
    case "file_uploads_except_images_disabled":
    case "file_upload_size_restricted":
      return "This workspace restricts file uploads. One of its owners can allow them in the workspace's settings.";
    case "file_type_not_allowed":
      return "This workspace does not allow files of this type. One of its owners can allow them in the workspace's settings.";
    case "storage_limit_reached":
      return "This workspace has no room for more file uploads. One of its admins can delete old files.";
    case "posting_to_channel_denied":
    case "restricted_action":
    case "restricted_action_read_only_channel":
      return "I may not post in the channel. Allow it under the channel's Settings > Posting permissions.";
    case "messages_tab_disabled":
      return "My direct messages are switched off. In the app's settings, turn on App Home > Messages Tab.";
    case "missing_scope":
      return "The app lacks a permission. Give it the manifest from binest manifest, and install it again.";
    default:
      return `Slack refused (${reason}). Run binest doctor where the bot runs.`;
  }
}
