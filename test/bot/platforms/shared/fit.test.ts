import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { plainText } from "../../../../bot/core/text.js";
import { markup as discord } from "../../../../bot/platforms/discord/markup.js";
import { messages } from "../../../../bot/platforms/discord/messages.js";
import { clip, fit } from "../../../../bot/platforms/shared/fit.js";
import { markup as slack } from "../../../../bot/platforms/slack/markup.js";
import { layOut } from "../../../../bot/platforms/slack/messages.js";
import { MESSAGE as DISCORD_MESSAGE } from "../discord/limits.js";
import { MESSAGE as SLACK_MESSAGE } from "../slack/limits.js";

test.each([
  [["~~p || q"], "\\~\\~p \\|\\| q", "`~~p` || q"],
  [["[p](q) <@1> &amp;"], "\\[p\\](q) \\<@1> &amp;", "[p](q) &lt;@1&gt; &amp;amp;"],
  [["> a\n# b\n- c\n1. d"], "\\> a\n\\# b\n\\- c\n1\\. d", "&gt; a\n# b\n- c\n1. d"],
  [["http://a.example :x: 09:00:00"], "http\\://a.example \\:x: 09:00:00", "`http://a.example` `:x:` 09:00:00"],
  [[{ code: "`p` *q*" }], "`ˋpˋ *q*`", "`ˋpˋ *q*`"],
  [[{ code: "p" }, { code: "q" }, "s"], "`p`\u200B`q`s", "`p`\u200A`q`\u200As"],
  [[{ strong: "Valid " }, "$&"], "**Valid** $&", "*Valid* $&amp;"],
  [[{ strong: "*a*" }, { code: "" }], "**\\*a\\***", "`*a*`"],
  [["@every", "one"], "@\u200Beveryone", "@\u200Beveryone"],
])("%j shows as written", (spans, inDiscord, inSlack) => {
  expect([discord.spans(spans), slack.spans(spans)]).toEqual([inDiscord, inSlack]);
});

test("a fence inside a block cannot end it", () => {
  for (const markup of [discord, slack]) expect(markup.pre("```\n@here")).toBe("```\nˋˋˋ\n@\u200Bhere\n```");
});

test("clipping never leaves half a character", () => {
  expect(clip("a💥💥", 3)).toBe("a…");
});

test("any text fits both platforms, and what is cut is attached whole", () => {
  const piece = fc.constantFrom("p", " ", "\n", "<", "&", "`", "*", "~", "💥", "@here", "\\");
  const text = fc.tuple(fc.array(piece), fc.constantFrom(1, 1, 20, 700)).map(([parts, n]) => parts.join("").repeat(n));
  const span = fc.oneof(text, fc.record({ code: text }), fc.record({ strong: text }));
  const line = fc.oneof(span, fc.array(span, { maxLength: 4 }), fc.record({ pre: text }));
  const property = fc.property(fc.array(line), (lines) => {
    const [{ body, files }] = messages({ text: lines });
    const { message, uploads } = layOut({ text: lines });
    DISCORD_MESSAGE.parse(body);
    SLACK_MESSAGE.parse(message);
    for (const [shown, [attached]] of [
      [body.content, files],
      [JSON.stringify(message.blocks), uploads],
    ]) {
      if (attached) expect(String(attached.data)).toBe(`${plainText(lines)}\n`);
      else expect(shown.split("💥").length).toBe(plainText(lines).split("💥").length);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("a file that is too large is compressed, or else named with a next step", () => {
  const room = { characters: 2000, pieces: 1, fileBytes: 100 };
  const even = { name: "grades.csv", data: Buffer.alloc(1000, "a") };
  const varied = { name: "proof.txt", data: Uint8Array.from({ length: 200 }, (_, i) => i) };
  const { pieces, uploads } = fit({ text: ["Here"], files: [even, varied] }, discord, room);
  expect(uploads.map(({ name, data }) => [name, gunzipSync(data)])).toEqual([["grades.csv.gz", even.data]]);
  expect(pieces[0]).toMatch(/proof\.txt.* is too large.*command line/);
});
