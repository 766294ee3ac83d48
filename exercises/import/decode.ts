/** A file's bytes as text, however it was saved. */
import { InputError } from "../../prover/base/errors.js";

export interface Decoded {
  /** With \n for every line ending. */
  readonly text: string;
  /** Set if the encoding had to be guessed. */
  readonly note?: string;
}

const SAVE_AGAIN = "Save it as CSV UTF-8, or as YAML.";

export function decode(data: Uint8Array): Decoded {
  const start = Buffer.from(data.subarray(0, 4)).toString("hex");
  if (["504b0304", "d0cf11e0"].includes(start))
    throw new InputError(`This is an old or locked workbook, or an archive, not text. ${SAVE_AGAIN}`);
  const encoding = encodingOf(data);
  const strict = strictly(data, encoding);
  const isLegacy = strict === undefined && encoding === "utf-8" && !start.startsWith("efbbbf") && !hasUtf8(data);
  const text = isLegacy ? fromWindows1252(data) : strict;
  if (text === undefined) throw new InputError(`This file is damaged, or mixes two encodings. ${SAVE_AGAIN}`);
  // Western words never have three accented letters in a row. Cyrillic or Greek read in this way has nothing else.
  if (isLegacy && /[À-ÿ]{3}/.test(text))
    throw new InputError(`This file is in a code page that cannot be told from others. ${SAVE_AGAIN}`);
  // Old tools end a file with Ctrl-Z, or pad it with NULs.
  let end = text.length;
  while (end > 0 && "\0\x1a".includes(text[end - 1])) end--;
  const body = text
    .slice(0, end)
    .replace(/^\ufeff+/, "")
    .replace(/\r+\n|[\r\u0085\u2028\u2029]/g, "\n");
  if (/[^\P{Cc}\s]/u.test(body))
    throw new InputError(`This is not a text file in an encoding that can be read. ${SAVE_AGAIN}`);
  const note =
    "The file is not in Unicode, so it was read as Windows-1252. If letters or symbols look wrong, save it as UTF-8 and import it again.";
  return isLegacy ? { text: body, note } : { text: body };
}

/** By the byte-order mark or, without one, by where the zero bytes of ASCII characters fall. */
export function encodingOf(data: Uint8Array): string {
  const start = Buffer.from(data.subarray(0, 2)).toString("hex");
  if (start.startsWith("fffe")) return "utf-16le";
  if (start.startsWith("feff")) return "utf-16be";
  const sample = data.subarray(0, 400);
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > sample.length / 4 && zeros(0) < sample.length / 8) return "utf-16le";
  return zeros(0) > sample.length / 4 && zeros(1) < sample.length / 8 ? "utf-16be" : "utf-8";
}

function strictly(data: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(data);
  } catch {
    return undefined;
  }
}

/** Whether some of it is UTF-8 beyond ASCII, which text in a code page hardly ever is by chance. */
function hasUtf8(data: Uint8Array): boolean {
  return /[¬\u2000-\u2bff]/.test(new TextDecoder().decode(data));
}

/** The characters from 0x80 to 0x9F. Some releases of Node decode Windows-1252 as if it were Latin-1. */
const WINDOWS_1252 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

function fromWindows1252(data: Uint8Array): string {
  return Buffer.from(data)
    .toString("latin1")
    .replace(/[\x80-\x9f]/g, (letter) => WINDOWS_1252[letter.charCodeAt(0) - 0x80]);
}
