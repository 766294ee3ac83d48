/** Connects the bot to Slack, in Socket Mode. */
import { App, type BlockAction, type MessageShortcut, SocketModeReceiver, type ViewSubmitAction } from "@slack/bolt";
import type { Logger } from "pino";
import type { Bot } from "../../core/port.js";
import { within } from "../../core/timeout.js";
import { Inbox } from "../shared/inbox.js";
import { CONNECT_MS, type Connection, fingerprint, GOODBYE_MS, timeAt, Unreachable } from "../shared/platform.js";
import type { SlackSettings } from "../shared/settings.js";
import { Answers, type Arrival } from "./answer.js";
import { boltLogger, botApi, clientOptions, resuming, signIn } from "./api.js";
import { Copies } from "./copies.js";
import { DirectMessages } from "./direct.js";
import type { Errors } from "./forms.js";
import { slackOutlet } from "./outlet.js";
import { People } from "./people.js";

/** @param slowMs A reply that takes longer is announced, and too late to show in its form, which has 3 seconds. */
export async function startSlack(bot: Bot, settings: SlackSettings, log: Logger, slowMs = 2000): Promise<Connection> {
  const session = await signIn(settings, log);
  const { identity } = session;
  const logger = boltLogger(log);
  // The receiver has a client of its own, for reconnecting. If that ever gave up, the bot would stay deaf.
  const retryConfig = { forever: true, minTimeout: 500, maxTimeout: 30_000 };
  const receiver = new SocketModeReceiver({
    appToken: settings.appToken,
    logger,
    installerOptions: {
      clientOptions: {
        ...clientOptions(settings, log),
        retryConfig,
        rejectRateLimitedCalls: false,
        fetch: resuming(session),
      },
    },
  });
  outlastStalls(receiver);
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
  const server = identity.team_id ?? "";
  const copies = new Copies(api, bot.store, { platform: "slack", server, channel: "" }, log);
  const direct = new DirectMessages(api, bot.store, server, copies, log);
  const answers = new Answers({ bot, api, people, direct, settings, log, slowMs });
  const inbox = new Inbox(log);

  /** A repeat may come in a new envelope, so a request is known by its payload. */
  const arrivalOf = (marks: unknown[], actionTs?: string): Arrival => ({
    id: fingerprint(marks, 32),
    at: bot.clock.timeOfRequest(Math.floor(Number(actionTs) * 1000)),
  });

  /** Whether Slack has been sent the acknowledgement. */
  const acknowledge = (sending: Promise<void>, { id }: Arrival): Promise<boolean> =>
    sending.then(
      () => true,
      (err) => {
        log.warn({ err, request: id }, "Acknowledging failed");
        return false;
      },
    );

  /** Every repeat is acknowledged. */
  async function take(
    ack: () => Promise<void>,
    arrival: Arrival,
    answer: (arrival: Arrival) => Promise<void>,
  ): Promise<void> {
    const acknowledged = acknowledge(ack(), arrival);
    inbox.accept(arrival.id, () => acknowledged.then(() => answer(arrival)));
    await acknowledged;
  }

  app.command(/./, ({ ack, body }) =>
    take(ack, arrivalOf([body.trigger_id, body.response_url, body.user_id, body.command, body.text]), (arrival) =>
      answers.command(arrival, body),
    ),
  );
  app.action<BlockAction>({ type: "block_actions" }, ({ ack, body }) =>
    take(ack, arrivalOf([body.trigger_id, body.user.id, body.actions], body.actions[0]?.action_ts), (arrival) =>
      answers.action(arrival, body),
    ),
  );
  app.shortcut<MessageShortcut>({ type: "message_action" }, ({ ack, body }) =>
    take(ack, arrivalOf([body.trigger_id, body.user.id, body.message.ts], body.action_ts), (arrival) =>
      answers.shortcut(arrival, body),
    ),
  );
  // A form's acknowledgement closes it, or keeps it open with errors, so it waits a moment for the reply.
  app.view<ViewSubmitAction>({ type: "view_submission" }, async ({ ack, body }) => {
    const arrival = arrivalOf([body.trigger_id, body.view.id, body.user.id, body.view.state]);
    let isAnswered = false;
    async function answerForm(errors?: Errors): Promise<boolean> {
      if (isAnswered) return false;
      isAnswered = true;
      clearTimeout(timer);
      return acknowledge(errors ? ack({ response_action: "errors", errors }) : ack(), arrival);
    }
    const timer = setTimeout(answerForm, slowMs);
    const answer = (): Promise<void> => answers.submission(arrival, body, answerForm).finally(answerForm);
    if (!inbox.accept(arrival.id, answer)) await answerForm();
  });

  async function stop(): Promise<void> {
    await within(GOODBYE_MS, app.stop(), undefined);
    await inbox.finish();
    copies.stop();
  }

  try {
    if ((await within(CONNECT_MS, app.start(), "late")) === "late") throw new Error("its socket did not answer");
  } catch (error) {
    await stop();
    throw new Unreachable("Slack", error);
  }
  bot.connect(slackOutlet(api, direct, people));
  await copies.resume();
  log.info({ workspace: identity.team }, "Connected to Slack");
  const signed = { method: "POST", headers: { authorization: `Bearer ${settings.botToken}` } };
  return {
    connected: () => receiver.client.websocket?.isActive() ?? false,
    time: () => timeAt(`${api.slackApiUrl}auth.test`, signed),
    stop,
  };
}

const PONG_MS = 90_000;
const RECONNECT_MS = 2000;

/**
 * The library closes a socket that has had no pong for 5 seconds. After a stall it does so before it reads what has
 * been waiting, which is then lost. Its one setting for that is also its pause before reconnecting, so the setting is
 * long only while a socket is being made. A dead socket is still noticed after 30 seconds without a ping from Slack.
 */
function outlastStalls({ client }: SocketModeReceiver): void {
  client.on("authenticated", () => Object.assign(client, { clientPingTimeoutMS: PONG_MS }));
  client.on("connecting", () => Object.assign(client, { clientPingTimeoutMS: RECONNECT_MS }));
}
