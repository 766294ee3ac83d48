import { setTimeout as sleep } from "node:timers/promises";

/** What a failure calls for: waiting as long as the platform said, trying again after a pause, or giving up. */
export type NextStep = { readonly waitMs: number } | "retry" | "give up";

const PAUSES_MS = [250, 1000, 3000, 10_000];
/** Long enough for a hall's pictures at Slack's 100 a minute, and well within the life of a response URL. */
const LONGEST_WAIT_MS = 15 * 60_000;

/** Repeats `attempt` through passing faults. It is told whether an earlier attempt may have gone through after all. */
export async function retry<T>(
  attempt: (uncertain: boolean) => Promise<T>,
  nextStepFor: (error: unknown) => NextStep,
): Promise<T> {
  let failures = 0;
  let waited = 0;
  for (;;) {
    try {
      return await attempt(failures > 0);
    } catch (error) {
      const step = nextStepFor(error);
      if (step === "give up" || (step === "retry" && failures === PAUSES_MS.length)) throw error;
      const pause = step === "retry" ? PAUSES_MS[failures++] : Math.max(step.waitMs, PAUSES_MS[0]);
      waited += pause;
      if (waited > LONGEST_WAIT_MS) throw error;
      await sleep(pause);
    }
  }
}
