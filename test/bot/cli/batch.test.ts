import { once } from "node:events";
import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { describe, expect, it, vi } from "vitest";
import { LONGEST_LINE, readLines } from "../../../bot/cli/input.js";
import { Progress } from "../../../bot/cli/terminal.js";
import { binest, pigeons, start } from "./binest.js";

const line = (id: unknown, formula: string, logic?: string) => `${JSON.stringify({ id, logic, formula })}\n`;

describe("batch", () => {
  it("answers every line in order, the bad ones too", async () => {
    const input = [
      line({ any: ["thing"] }, "p -> p", "ik"),
      "\n",
      "not json\n",
      "[1]\n",
      line(5, "p &"),
      line(6, "p", "S7"),
      '{"id": 7, "formula": 7}\n',
      '{"id": 8}\n',
      line(9, pigeons(14)),
      '{"id": 12345678901234567890123, "Logic": "K", "formula": "p | ~p"}\n',
      line(0, "p | ~p"),
      "\n \n",
    ];
    const { stdout, lines, code } = await binest(["batch", "--smallest", "--timeout-ms", "1500"], input.join(""));
    expect(lines()).toMatchObject([
      { id: { any: ["thing"] }, logic: "IK", formula: "p -> p", verdict: "valid", steps: expect.any(Number) },
      { id: null, verdict: "error", error: expect.stringMatching(/blank/), line: 2 },
      { verdict: "error", error: expect.stringMatching(/not JSON/) },
      { verdict: "error", error: expect.stringMatching(/not a JSON object/) },
      { id: 5, verdict: "error", excerpt: "p &\n   ^" },
      { id: 6, verdict: "error", error: expect.stringMatching(/no logic/) },
      { id: 7, verdict: "error", error: expect.stringMatching(/must be a string/) },
      { id: 8, verdict: "error", error: expect.stringMatching(/no "formula"/) },
      { id: 9, verdict: "unknown", reason: "time" },
      { logic: "K", verdict: "valid" },
      { id: 0, verdict: "invalid", smallest: true, model: { leq: [["w0", "w1"]], valuation: { p: ["w1"] } } },
    ]);
    expect(stdout).toContain('"id":12345678901234567890123,');
    expect(code).toBe(0);
  });

  it("goes on after a line that fills the memory", async () => {
    const wide = Array.from({ length: 120_000 }, (_, index) => `p${index}`).join("&");
    const { lines } = await binest(["batch"], line(1, wide) + line(2, "p -> p"), {
      NODE_OPTIONS: "--max-old-space-size=32",
    });
    expect(lines()).toMatchObject([{ verdict: "unknown", reason: "memory" }, { verdict: "valid" }]);
  });

  it("writes each answer as it is ready, and ends quietly when nobody is reading", async () => {
    const child = start(["batch"]);
    child.stdin.write(line(1, "p"));
    const [first] = await once(child.stdout, "data");
    expect(JSON.parse(first)).toMatchObject({ id: 1, verdict: "invalid" });
    child.stdout.destroy();
    child.stdin.write(line(2, "p"));
    expect(await Promise.all([text(child.stderr), once(child, "exit")])).toEqual(["", [0, null]]);
  });
});

describe("lines of input", () => {
  async function linesOf(chunks: Uint8Array[]) {
    const lines = [];
    for await (const each of readLines(chunks)) lines.push(each);
    return lines;
  }

  it.each([
    ["UTF-8", Buffer.from("{□}\n\n{𝑝}")],
    ["a mark and CRLF", Buffer.from("\ufeff{□}\r\n\r\n{𝑝}\r\n")],
    ["CR", Buffer.from("{□}\r\r{𝑝}\r")],
    ["UTF-16LE", Buffer.from("\ufeff{□}\r\n\r\n{𝑝}\r\n", "utf16le")],
    ["UTF-16BE", Buffer.from("\ufeff{□}\n\n{𝑝}\n", "utf16le").swap16()],
    ["UTF-16 with no mark", Buffer.from("{□}\n\n{𝑝}\n", "utf16le")],
  ])("are the same in %s, wherever the chunks break", async (_, bytes) => {
    expect(await linesOf([bytes])).toEqual(["{□}", "", "{𝑝}"]);
    expect(await linesOf([...bytes].map((byte) => Uint8Array.of(byte)))).toEqual(["{□}", "", "{𝑝}"]);
  });

  it("hold only the start of an endless line", async () => {
    const [long, next] = await linesOf([...Array(30).fill(Buffer.alloc(1 << 20, "p")), Buffer.from("\nq")]);
    expect([long.length, next]).toEqual([LONGEST_LINE + (1 << 20), "q"]);
  });
});

it("progress shows on a terminal only, and is cleared", () => {
  vi.useFakeTimers();
  const shown = [true, false].map((isTTY) => {
    const stream = Object.assign(new PassThrough(), { isTTY });
    const progress = new Progress(() => "Line 7", stream as never);
    vi.advanceTimersByTime(600);
    progress.stop();
    return stream.read()?.toString();
  });
  vi.useRealTimers();
  expect(shown).toEqual(["\rLine 7, 1 s\x1b[K\r\x1b[K", undefined]);
});
