/**
 * glibc gives each thread a heap of its own and keeps in each as much as its largest picture needed, which comes to
 * some 170 MB. Only a variable that is set before the process starts can stop that.
 */
import { fork } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";

const RELAUNCHED = "BINEST_RELAUNCHED";

/** Where it is needed, runs this command again as a child with that variable set, and exits as the child does. */
export async function relaunchWithFewHeaps(): Promise<void> {
  if (process.env[RELAUNCHED]) return endWithParent();
  if (process.platform !== "linux" || process.env.MALLOC_ARENA_MAX) return;
  const env = { ...process.env, MALLOC_ARENA_MAX: "2", [RELAUNCHED]: "1" };
  const child = fork(process.argv[1], process.argv.slice(2), { env });
  for (const signal of ["SIGTERM", "SIGINT"] as const) process.on(signal, () => child.kill(signal));
  await once(child, "exit");
  // As a shell reports a signal, so that a supervisor can tell a kill for want of memory from a failed start.
  process.exit(child.signalCode ? 128 + constants.signals[child.signalCode] : child.exitCode);
}

/** Whoever kills the parent means to kill the bot, so that another can take its place at once. */
function endWithParent(): void {
  const end = (): void => void process.kill(process.pid, "SIGKILL");
  if (process.connected === false) end();
  process.once("disconnect", end);
}
