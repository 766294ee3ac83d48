/** Asks Slack, without changing anything, whether the bot has what it needs. */
import { pino } from "pino";
import type { Place } from "../../../exercises/place.js";
import type { Finding } from "../shared/platform.js";
import type { SlackSettings } from "../shared/settings.js";
import { botApi, cure, signIn } from "./api.js";
import { SCOPES } from "./manifest.js";

export async function* examineSlack(settings: SlackSettings, courses: readonly Place[]): AsyncGenerator<Finding> {
  const log = pino({ level: "silent" });
  const { team, response_metadata } = await signIn(settings, log);
  yield { status: "ok", text: `Both tokens are accepted${team ? `, for ${JSON.stringify(team)}` : ""}.` };
  const granted = response_metadata?.scopes;
  const missing = Object.entries(SCOPES).filter(([scope]) => !granted?.includes(scope));
  if (!granted) {
    yield { status: "note", text: "Slack did not give the app's scopes, so they are unchecked." };
  } else if (missing.length === 0) {
    yield { status: "ok", text: "The app has every scope that it needs." };
  } else {
    for (const [scope, use] of missing) {
      yield {
        status: "problem",
        text: `The app lacks ${scope}, for ${use}. Add it under OAuth & Permissions, and reinstall.`,
      };
    }
  }
  for (const { channel } of courses) {
    // Only a member may read a channel, and reading needs no scope beyond those above.
    const problem = await botApi(settings, log)
      .conversations.history({ channel, limit: 1 })
      .then(() => undefined, cure);
    yield {
      status: problem ? "problem" : "ok",
      text: `Course in channel ${channel}: ${problem ?? "the bot is in it."}`,
    };
  }
}
