/** What can be known before a login is spent. Discord allows 1,000 a day, and resets the token of a bot that takes more. */
import { type REST, Routes } from "discord.js";
import { z } from "zod";
import { counted } from "../../core/text.js";
import { Postponed } from "../shared/platform.js";
import { retry } from "../shared/retry.js";
import { isRefusal, startFailure } from "./api.js";

/** The library logs in again by itself when a session is lost, without asking how many logins are left. */
const RESERVE = 3;
const TRIES = 3;
const SHORTEST_WAIT_MS = 1000;

const GATEWAY = z.object({ session_start_limit: z.object({ remaining: z.number(), reset_after: z.number() }) });

/** Throws if the token is wrong, Discord is out of reach, or the day's logins are all but used up. */
export async function checkLogin(api: REST): Promise<void> {
  let tries = 0;
  const answer = await retry(
    () => api.get(Routes.gatewayBot()),
    (error) => (isRefusal(error) || ++tries === TRIES ? "give up" : "retry"),
  ).catch((error) => {
    throw startFailure(error);
  });
  const limit = GATEWAY.safeParse(answer).data?.session_start_limit;
  if (!limit || limit.remaining > RESERVE) return;
  const wait = counted(Math.ceil(limit.reset_after / 60_000), "minute");
  throw new Postponed(
    `The bot has all but used up today's logins to Discord, so it waits ${wait} for the next. Find what keeps restarting it.`,
    Math.max(limit.reset_after, SHORTEST_WAIT_MS),
  );
}
