/** Connects the bot to Discord. The library's client keeps the gateway open; replies go straight to the REST API. */
import {
  type APIInteraction,
  Client,
  Events,
  GatewayCloseCodes,
  GatewayDispatchEvents,
  GatewayIntentBits,
  Options,
  Routes,
  SnowflakeUtil,
  Status,
} from "discord.js";
import type { Logger } from "pino";
import { InputError } from "../../../prover/base/errors.js";
import type { Bot } from "../../core/port.js";
import { within } from "../../core/timeout.js";
import { Inbox } from "../shared/inbox.js";
import { CONNECT_MS, type Connection, GOODBYE_MS, timeAt } from "../shared/platform.js";
import type { DiscordSettings } from "../shared/settings.js";
import { Exchange } from "./answer.js";
import { BotApi, interactionApi, restOptions, startFailure, WRONG_TOKEN, withRetries } from "./api.js";
import { checkLogin } from "./login.js";
import { discordOutlet } from "./outlet.js";
import { inviteLink, registration } from "./registration.js";
import { toRequest } from "./requests.js";

const REGISTER_MS = 2000;

export async function startDiscord(bot: Bot, settings: DiscordSettings, log: Logger): Promise<Connection> {
  const api = new BotApi(settings);
  await checkLogin(api);
  const client = new Client({
    intents: [GatewayIntentBits.Guilds],
    rest: { ...restOptions(settings), retries: 3 },
    shards: [settings.shardId],
    shardCount: settings.shardCount,
    makeCache: Options.cacheWithLimits({
      MessageManager: 0,
      UserManager: 0,
      GuildMemberManager: 0,
      GuildEmojiManager: 0,
      GuildStickerManager: 0,
      ThreadManager: 0,
    }),
  });
  const outlet = discordOutlet(api, bot.commands, () => client.user?.id);
  const services = { bot, api: interactionApi(settings), outlet, log };
  const inbox = new Inbox(log);
  let refusal: InputError | undefined;
  let reconnecting = false;

  // The client's own event holds interactions back until every server has loaded, which can outlast the 3 seconds.
  client.ws.on(GatewayDispatchEvents.InteractionCreate, (interaction: APIInteraction) => {
    const at = bot.clock.timeOfRequest(SnowflakeUtil.timestampFrom(interaction.id));
    const request = toRequest(interaction, at, bot.commands);
    if (request) inbox.accept(request.id, () => new Exchange(services, interaction, request).answer());
  });
  client.on(Events.Error, (err) => log.error({ err }, "The Discord client failed"));
  client.on(Events.ShardError, (err) => log.warn({ err }, "The connection to Discord failed"));
  // The library tries twice a second, so an outage is logged at its two ends alone.
  client.on(Events.ShardReconnecting, () => {
    if (!reconnecting) log.info("Reconnecting to Discord");
    reconnecting = true;
  });
  for (const event of [Events.ShardResume, Events.ShardReady] as const) {
    client.on(event, () => {
      if (reconnecting) log.info("The connection to Discord is back");
      reconnecting = false;
    });
  }
  client.on(Events.ShardDisconnect, ({ code }) => {
    refusal = new InputError(adviceOnClose(code));
    log.error({ code }, refusal.message);
  });

  /**
   * Discord may refuse, or say to wait for hours. The commands of an earlier start work meanwhile, posts must not wait,
   * and starting again would only spend another login.
   */
  async function register(applicationId: string): Promise<void> {
    const body = registration(bot.commands);
    const registering = withRetries(() => api.put(Routes.applicationCommands(applicationId), { body })).catch((err) =>
      log.error({ err }, "The commands could not be registered. Run binest doctor, then start binest again"),
    );
    if ((await within(REGISTER_MS, registering, "late")) === "late") {
      log.warn("Discord is slow to take the commands, so new ones will show later");
    }
  }

  async function stop(): Promise<void> {
    await within(GOODBYE_MS, client.destroy(), undefined);
    await inbox.finish();
    services.api.clearHandlerSweeper();
  }

  try {
    const late = (await within(CONNECT_MS, client.login(settings.token), undefined)) === undefined;
    const applicationId = client.application?.id;
    if (late || !applicationId) throw new Error("its gateway did not answer");
    bot.connect(outlet);
    await register(applicationId);
    log.info({ shard: settings.shardId, invite: inviteLink(applicationId) }, "Connected to Discord");
  } catch (error) {
    await stop();
    throw refusal ?? startFailure(error);
  }
  const live = [Status.Ready, Status.WaitingForGuilds];
  return {
    connected: () => !refusal && client.ws.shards.every(({ status }) => live.includes(status)),
    time: () =>
      timeAt(`${settings.apiUrl}/v10${Routes.user()}`, { headers: { authorization: `Bot ${settings.token}` } }),
    stop,
  };
}

/** The library reconnects after every close but these. */
function adviceOnClose(code: number): string {
  if (code === GatewayCloseCodes.AuthenticationFailed) return WRONG_TOKEN;
  if (code === GatewayCloseCodes.InvalidShard || code === GatewayCloseCodes.ShardingRequired) {
    return "Discord refused this shard. Check DISCORD_SHARD_ID, and raise DISCORD_SHARD_COUNT past 2,500 servers a shard.";
  }
  return `Discord closed the connection for good (code ${code}). Update binest and start it again.`;
}
