/** Standard input as text, however an editor or a shell saved it. */
import { TextDecoder } from "node:util";

/** Room for a formula of 1 MB with every character escaped. What is longer is cut here, and refused later. */
export const LONGEST_LINE = 8 << 20;

type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** UTF-16 shows in its byte order mark, or in the zero half of an ASCII character. */
function decoderFor([first, second]: Uint8Array): TextDecoder {
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder("utf-16le");
  return new TextDecoder((first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8");
}

async function* decoded(input: Bytes): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let start = Buffer.alloc(0);
  for await (const chunk of input) {
    if (decoder) {
      yield decoder.decode(chunk, { stream: true });
      continue;
    }
    start = Buffer.concat([start, chunk]);
    if (start.length < 2) continue;
    decoder = decoderFor(start);
    yield decoder.decode(start, { stream: true });
  }
  yield decoder ? decoder.decode() : start.toString();
}

export async function readAll(input: Bytes): Promise<string> {
  let text = "";
  for await (const piece of decoded(input)) {
    text += piece;
    if (text.length > LONGEST_LINE) return text;
  }
  return text.trim();
}

/** Each line as soon as it is complete. Unlike `readline`, this holds a bounded part of an endless line. */
export async function* readLines(input: Bytes): AsyncGenerator<string> {
  let line = "";
  let afterReturn = false;
  for await (const piece of decoded(input)) {
    const parts = (afterReturn ? piece.replace(/^\n/, "") : piece).split(/\r\n|\r|\n/);
    if (piece !== "") afterReturn = piece.endsWith("\r");
    for (const [index, part] of parts.entries()) {
      if (line.length <= LONGEST_LINE) line += part;
      if (index === parts.length - 1) continue;
      yield line;
      line = "";
    }
  }
  if (line !== "") yield line;
}
