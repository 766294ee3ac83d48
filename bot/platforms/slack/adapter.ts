/** Connects the bot to Slack, in Socket Mode. */
import { App, type BlockAction, SocketModeReceiver, type ViewSubmitAction } from "@slack/bolt";
import type { Logger } from "pino";
import { within } from "../../core/patience.js";
import type { Bot } from "../../core/port.js";
import { Inbox } from "../shared/inbox.js";
import { CONNECT_MS, type Connection, fingerprint, GOODBYE_MS, Unreachable } from "../shared/platform.js";
import type { SlackSettings } from "../shared/settings.js";
import { Answers, type Arrival } from "./answer.js";
import { boltLogger, botApi, clientOptions, signIn } from "./api.js";
import { slackOutlet } from "./outlet.js";
import { People } from "./people.js";

export async function startSlack(bot: Bot, settings: SlackSettings, log: Logger): Promise<Connection> {
  const identity = await signIn(settings, log);
  const logger = boltLogger(log);
  // The receiver has a client of its own, for reconnecting. If that ever gave up, the bot would stay deaf.
  const retryConfig = { forever: true, minTimeout: 500, maxTimeout: 30_000 };
  const receiver = new SocketModeReceiver({
    appToken: settings.appToken,
    logger,
    installerOptions: {
      clientOptions: { ...clientOptions(settings, log), retryConfig, rejectRateLimitedCalls: false },
    },
  });
  const app = new App({
    receiver,
    logger,
    clientOptions: clientOptions(settings, log),
    authorize: async () => ({ botToken: settings.botToken, botId: identity.bot_id, botUserId: identity.user_id }),
    convoStore: false,
  });
  app.error(async (err) => log.error({ err }, "A request from Slack could not be read"));

  const api = botApi(settings, log);
  const people = new People(api, identity.team_id, log);
  const answers = new Answers(bot, api, people, settings, log);
  const inbox = new Inbox(log);

  /** A repeat may come in a new envelope, so a request is known by its payload. Every repeat is acknowledged. */
  async function take(
    ack: () => Promise<void>,
    marks: unknown[],
    answer: (arrival: Arrival) => Promise<void>,
  ): Promise<void> {
    const arrival = { id: fingerprint(marks, 32), at: new Date() };
    const acknowledged = ack().catch((err) => log.warn({ err, request: arrival.id }, "Acknowledging failed"));
    inbox.accept(arrival.id, () => acknowledged.then(() => answer(arrival)));
    await acknowledged;
  }

  app.command(/./, ({ ack, body }) =>
    take(ack, [body.trigger_id, body.response_url, body.user_id, body.command, body.text], (arrival) =>
      answers.command(arrival, body),
    ),
  );
  app.action<BlockAction>({ type: "block_actions" }, ({ ack, body }) =>
    take(ack, [body.trigger_id, body.user.id, body.actions], (arrival) => answers.action(arrival, body)),
  );
  app.view<ViewSubmitAction>({ type: "view_submission" }, ({ ack, body }) =>
    take(ack, [body.view.id, body.user.id, body.view.state], (arrival) => answers.submission(arrival, body)),
  );

  async function stop(): Promise<void> {
    await within(GOODBYE_MS, app.stop(), undefined);
    await inbox.finish();
  }

  bot.connect(slackOutlet(api, people));
  try {
    if ((await within(CONNECT_MS, app.start(), "late")) === "late") throw new Error("its socket did not answer");
  } catch (error) {
    await stop();
    throw new Unreachable("Slack", error);
  }
  log.info({ workspace: identity.team }, "Connected to Slack");
  return { connected: () => receiver.client.websocket?.isActive() ?? false, stop };
}
