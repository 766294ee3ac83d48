/** Asks Slack, without changing anything, whether the bot has what it needs. */
import { pino } from "pino";
import type { Place } from "../../../exercises/core/place.js";
import type { Command } from "../../core/command.js";
import { listed } from "../../core/text.js";
import { channelFindings, commandGroups, type Finding, messageEntries } from "../shared/platform.js";
import type { SlackSettings } from "../shared/settings.js";
import { type Api, adviceFor, botApi, refusal, signIn } from "./api.js";
import { readLatest, whyNoUploads, whyShutOut } from "./channel.js";
import { HISTORY_SCOPES, SCOPES } from "./manifest.js";

const ADD = "under OAuth & Permissions, and reinstall";

export async function* examineSlack(
  settings: SlackSettings,
  courses: readonly Place[],
  commands: readonly Command[],
): AsyncGenerator<Finding> {
  const log = pino({ level: "silent" });
  const { team, response_metadata } = (await signIn(settings, log)).identity;
  yield { status: "ok", text: `Both tokens are accepted${team ? `, for ${JSON.stringify(team)}` : ""}.` };
  const granted = response_metadata?.scopes;
  if (granted) yield* examineScopes(granted);
  else yield { status: "note", text: "Slack did not give the app's scopes, so they are unchecked." };
  const api = botApi(settings, log);
  if (granted?.includes("files:write") ?? true) yield await examineUploads(api);
  for (const { channel } of courses) yield* await examineChannel(api, channel);
  const names = [...commandGroups(commands).keys()].map((name) => `/${name}`);
  const entries = messageEntries(commands).map(({ label }) => `“${label}” in a message's menu`);
  yield {
    status: "note",
    text: `Slack does not say what the app declares. It can have ${listed([...names, ...entries])}. To add any, paste what binest manifest prints under App Manifest. Meanwhile /binest reaches every command.`,
  };
}

function* examineScopes(granted: readonly string[]): Generator<Finding> {
  const missing = Object.entries(SCOPES).filter(([scope]) => !granted.includes(scope));
  if (missing.length === 0) yield { status: "ok", text: "The app has every scope that it needs." };
  for (const [scope, use] of missing)
    yield { status: "problem", text: `The app lacks ${scope}, for ${use}. Add it ${ADD}.` };
  const optional = HISTORY_SCOPES.filter((scope) => !granted.includes(scope));
  if (optional.length > 0) {
    const text = `Without ${listed(optional)}, a crash at posting time may repeat a post. If you may, add that ${ADD}.`;
    yield { status: "note", text };
  }
}

function examineUploads(api: Api): Promise<Finding> {
  return whyNoUploads(api).then(
    (why) => ({ status: why ? "problem" : "ok", text: why ?? "The workspace takes pictures." }),
    (error) => ({ status: "note", text: `Uploads are unchecked. ${adviceFor(error)}` }),
  );
}

function examineChannel(api: Api, channel: string): Promise<Finding[]> {
  return whyShutOut(() => readLatest(api, channel)).then(
    (why) => channelFindings(channel, { refusal: why, notes: [] }, "the bot is in it."),
    (error) =>
      refusal(error) === "missing_scope"
        ? [{ status: "note", text: `Course in channel ${channel}: unchecked. /course test there tries it for real.` }]
        : [{ status: "problem", text: `Course in channel ${channel}: ${adviceFor(error)}` }],
  );
}
