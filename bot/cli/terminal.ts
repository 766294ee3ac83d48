import { once } from "node:events";
import type { InputError } from "../../prover/base/errors.js";

export const EXIT = { answered: 0, failed: 1, badInput: 2, unknown: 3 } as const;

/** Writes a line, and waits if the reader is behind. */
export async function printLine(line: string): Promise<void> {
  if (!process.stdout.write(`${line}\n`)) await once(process.stdout, "drain");
}

export function printError({ message, excerpt }: InputError): void {
  process.stderr.write(`${excerpt ? `${message}\n${excerpt}` : message}\n`);
}

/** Text that cannot move the cursor or recolour a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\ufffd");
}

const REFRESH_MS = 500;

/** A line on standard error that says how a long run is going, if that is a terminal. */
export class Progress {
  private readonly timer?: NodeJS.Timeout;
  private showing = false;

  constructor(
    describe: () => string,
    private readonly stream: NodeJS.WriteStream = process.stderr,
  ) {
    if (!stream.isTTY) return;
    const started = performance.now();
    this.timer = setInterval(() => {
      stream.write(`\r${describe()}, ${Math.round((performance.now() - started) / 1000)} s\x1b[K`);
      this.showing = true;
    }, REFRESH_MS).unref();
  }

  /** Clears the line, for other output. It comes back at the next refresh. */
  clear(): void {
    if (this.showing) this.stream.write("\r\x1b[K");
    this.showing = false;
  }

  stop(): void {
    clearInterval(this.timer);
    this.clear();
  }
}
