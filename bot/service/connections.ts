/** Brings a platform in, at the start or once it will have the bot. After that, its library does the reconnecting. */
import type { Logger } from "pino";
import { InputError } from "../../prover/base/errors.js";
import { within } from "../core/timeout.js";
import { type Connection, GOODBYE_MS, Postponed } from "../platforms/shared/platform.js";

export interface Link extends Connection {
  /** What the first try failed with, if it did. */
  readonly firstTry: Promise<unknown>;
}

const LONGEST_PAUSE_MS = 10 * 60_000;

/** A wrong token is not tried again: only a start with other settings can mend it. */
export function keepConnecting(start: () => Promise<Connection>, log: Logger, firstPauseMs = 15_000): Link {
  let connection: Connection | undefined;
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;

  async function attempt(pauseMs: number): Promise<unknown> {
    try {
      connection = await start();
      if (stopped) await connection.stop();
      return undefined;
    } catch (error) {
      log.error(error instanceof Error ? error.message : String(error));
      if (stopped || error instanceof InputError) return error;
      const again = (): void => {
        latest = attempt(Math.min(2 * pauseMs, LONGEST_PAUSE_MS));
      };
      timer = setTimeout(again, error instanceof Postponed ? error.waitMs : pauseMs);
      return error;
    }
  }

  let latest = attempt(firstPauseMs);
  return {
    firstTry: latest,
    connected: () => connection?.connected() ?? false,
    time: async () => connection?.time() ?? Number.NaN,
    async stop() {
      stopped = true;
      clearTimeout(timer);
      await (connection ? connection.stop() : within(GOODBYE_MS, latest, undefined));
    },
  };
}
