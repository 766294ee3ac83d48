import { expect, it } from "vitest";
import { discard } from "../../../bot/core/discard.js";

it("frees a large file, and leaves alone what is small or shares its memory", () => {
  const [large, small, part] = [new Uint8Array(2e6), new Uint8Array(10), new Uint8Array(3e6).subarray(1)];
  for (const bytes of [large, small, part, large]) discard(bytes);
  expect([large.length, small.length, part.length]).toEqual([0, 10, 3e6 - 1]);
});
