/** Keeps the bot's process in step with the processes that started it. */
import { fork } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";

const RELAUNCHED = "BINEST_RELAUNCHED";

/**
 * glibc gives each thread a heap of its own and keeps in each as much as its largest picture needed, which comes to
 * some 170 MB. Only a variable that is set before the process starts can stop that. So where it is needed, this runs
 * the command again as a child with that variable set, and exits as the child does.
 */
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

/** npm passes a signal to the shell that runs its script. Debian's then dies without passing it on. */
export function stopWithNpm(): void {
  if (process.env[RELAUNCHED] || !/^"?binest\b|main\.js start$/.test(process.env.npm_lifecycle_script ?? "")) return;
  const shell = process.ppid;
  setInterval(() => process.ppid !== shell && process.kill(process.pid, "SIGTERM"), 250).unref();
}
