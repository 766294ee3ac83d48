// A bot in a process of its own, put together as `binest start` does it, but with a clock that its parent can set.
import { pino } from "pino";
import { startScheduler } from "../../../../dist/bot/features/course/schedule/scheduler.js";
import { startDiscord } from "../../../../dist/bot/platforms/discord/adapter.js";
import { createBot } from "../../../../dist/bot/service/bot.js";
import { inlinePool } from "../../../../dist/bot/service/inline.js";
import { loadSettings } from "../../../../dist/bot/service/settings.js";
import { openStore } from "../../../../dist/exercises/store/store.js";

const settings = loadSettings(process.env, import.meta.dirname);
const log = pino({ level: "error" }, process.stderr);
const core = createBot({ store: await openStore(settings.databaseUrl), log, pool: inlinePool });
await startDiscord(core, settings.discord, log);

const post = core.post.bind(core);
core.post = (...args) => {
  process.send("posting");
  return post(...args);
};

let now = new Date(0);
process.on("message", (time) => (now = new Date(time))).on("disconnect", () => process.exit());
startScheduler({ core, log, now: () => now, ticks: "* * * * * *" });
process.send("ready");
