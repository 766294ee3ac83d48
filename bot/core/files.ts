/** Files that users send: fetched only when a command asks for them, and only a few at a time. */
import { InputError } from "../../prover/base/errors.js";
import { missingOption } from "./arguments.js";
import type { Command } from "./command.js";
import type { SentFile } from "./port.js";
import type { Attachment, IncomingFile } from "./reply.js";
import { quoted } from "./text.js";

/** As many as a form takes on Discord and in Slack. */
export const MOST_FILES = 10;

/** By the option's type. These guard memory: the command that reads a file may have a lower limit of its own. */
export const LARGEST_BYTES = { file: 5_000_000, files: 25_000_000 } as const;

const MOST_AT_ONCE = 4;
const MOST_BYTES_HELD = 32_000_000;

export class Downloads {
  private readonly waiting: { bytes: number; start(): void }[] = [];
  private count = 0;
  private bytes = 0;

  /** The value of the command's option for files, by its name. Empty if it has no such option, or no file came. */
  async argumentFor(command: Command, sent: readonly SentFile[]): Promise<Record<string, Attachment | IncomingFile[]>> {
    const found = fileOption(command);
    if (!found) return {};
    const { name, type } = found;
    if (sent.length === 0) {
      if (command.options[name].required) throw missingOption(command, name);
      return {};
    }
    const most = type === "file" ? 1 : MOST_FILES;
    if (sent.length > most) {
      throw new InputError(
        `/${command.name} takes ${most === 1 ? "one file" : `${most} files`} at a time, and ${sent.length} came. None was used. Send fewer at once.`,
      );
    }
    const files = sent.map((file) => this.incoming(file, LARGEST_BYTES[type]));
    return { [name]: type === "files" ? files : await files[0].read(async (file) => file) };
  }

  private incoming(file: SentFile, largest: number): IncomingFile {
    const { name, size } = file;
    const tooLarge = (): InputError =>
      new InputError(`${quoted(name)} is larger than ${largest / 1e6} MB. Make it smaller, or send it in parts.`);
    return {
      name,
      read: async (use) => {
        if ((size ?? 0) > largest) throw tooLarge();
        return this.holding(size ?? largest, async () => {
          const data = await file.fetch(largest);
          if (data.length > largest) throw tooLarge();
          return use({ name, data });
        });
      },
    };
  }

  /** Waits, first come first served, until there is room for this many bytes. */
  private async holding<T>(bytes: number, use: () => Promise<T>): Promise<T> {
    await new Promise<void>((start) => {
      this.waiting.push({ bytes, start });
      this.admit();
    });
    try {
      return await use();
    } finally {
      this.count--;
      this.bytes -= bytes;
      this.admit();
    }
  }

  private admit(): void {
    while (this.waiting.length > 0 && this.count < MOST_AT_ONCE) {
      const [next] = this.waiting;
      if (this.bytes + next.bytes > MOST_BYTES_HELD) return;
      this.waiting.shift();
      this.count++;
      this.bytes += next.bytes;
      next.start();
    }
  }
}

/** A command has at most one option that takes files. */
export function fileOption({ options }: Command): { name: string; type: "file" | "files" } | undefined {
  for (const [name, { type }] of Object.entries(options)) {
    if (type === "file" || type === "files") return { name, type };
  }
  return undefined;
}
