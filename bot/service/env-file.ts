/** Reads `.env` however an editor or shell saved it. */
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parse } from "dotenv";
import { decode } from "../../exercises/import/decode.js";
import { InputError } from "../../prover/base/errors.js";

/** Notepad adds `.txt` to a name unasked, and Explorer then hides it. */
const NAMES = [".env", ".env.txt"];

export function readEnvFile(folder: string): Record<string, string> {
  const path = NAMES.map((name) => join(folder, name)).find((each) =>
    statSync(each, { throwIfNoEntry: false })?.isFile(),
  );
  if (!path) return {};
  const text = read(path);
  if (text.startsWith("{\\rtf")) throw new InputError(`${path} was saved as rich text. Save it again as plain text.`);
  const lines = text.replace(/\p{Cf}/gu, "").split("\n");
  return Object.fromEntries(
    lines.flatMap((line, index) => {
      const found = settingsIn(line);
      if (found.length > 0 || /^\s*(#|;|\/\/|$)/.test(line)) return found;
      throw new InputError(
        `In ${path}, line ${index + 1} is not a setting. Write it on one line as NAME=value, or remove it.`,
      );
    }),
  );
}

/**
 * Left alone, dotenv would end a password at its #, and take the \n of "C:\notes" for a line break. Between
 * backticks it does neither, so each value is put there first.
 */
function settingsIn(line: string): [string, string][] {
  const bare = line.replace(/^\s*(set\s+|\$env:)/i, "");
  const quoted = bare.replace(/(?<=^[^=]*)=\s*(?:"(.*?)"|([^\s'`#].*?))(\s+#.*|\s*)$/, "=`$1$2`");
  return Object.entries(parse(quoted)).map(([name, value]) => [name.toUpperCase(), value]);
}

function read(path: string): string {
  try {
    return decode(readFileSync(path)).text;
  } catch (error) {
    const advice = error instanceof InputError ? "Save it again as UTF-8 text" : "Let the user who runs binest read it";
    throw new InputError(`${path} cannot be read. ${advice}.`);
  }
}
