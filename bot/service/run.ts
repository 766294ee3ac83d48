/** `binest start`: the service as a process, with its signals and its exit code. */
import { once } from "node:events";
import { within } from "../core/timeout.js";
import { createLog } from "./log.js";
import { startService } from "./service.js";
import { loadSettings } from "./settings.js";

/** Under the 30 seconds that the systemd unit allows, and long enough for the service to send its last replies. */
const GRACE_MS = 25_000;
/** How long a signal lets a start go on. One that takes longer is waiting for a platform that does not answer. */
const STARTING_MS = 3000;

/** Returns the exit code once a signal has stopped the bot. A failure to start is thrown. */
export async function run(): Promise<number> {
  const settings = loadSettings();
  const log = createLog(settings);
  // The client libraries reject promises that nobody can await, such as a reconnection with a revoked token.
  process.on("unhandledRejection", (err) => log.error({ err }, "A task failed in the background"));
  process.on("uncaughtException", (err) => {
    log.fatal({ err }, "binest has crashed");
    process.exit(1);
  });
  const signalled = Promise.race(
    ["SIGTERM", "SIGINT"].map((signal) => {
      // npm passes on a signal that the terminal has already sent, so a second one must not end the process.
      process.on(signal, () => {});
      return once(process, signal);
    }),
  );

  const starting = startService(settings, log);
  const service = await Promise.race([starting, signalled.then(() => within(STARTING_MS, starting, undefined))]);
  if (!service) {
    log.warn("Stopped before it had started");
    return 1;
  }
  const message =
    settings.discord || settings.slack ? "binest is running" : `No tokens are set, so try binest at ${service.url}`;
  if (process.stdout.isTTY) process.stderr.write(`\n  ${message}\n  Press Ctrl+C to stop.\n\n`);
  log.info({ url: service.url }, message);
  await signalled;
  log.info("Finishing the work in hand");
  const finished = (await within(GRACE_MS, service.stop(), "late")) !== "late";
  if (finished) log.info("Stopped");
  else log.warn("Stopped with work unfinished");
  return finished ? 0 : 1;
}
