import { setImmediate } from "node:timers/promises";
import { expect, it, vi } from "vitest";
import { command } from "../../../bot/core/command.js";
import { PLACE, requestOf, testBot } from "../../support/bot.js";

const WORK = { name: "page.jpg", data: new Uint8Array(1), confidential: true };

async function reader() {
  const held = { now: 0, most: 0 };
  const take = command({
    ...{ name: "take", description: "", visibility: "public" },
    options: { file: { type: "files", description: "" } },
    async run(_, { file = [] }) {
      const text: string[] = [];
      for (const each of file) {
        const use = async ({ name }) => {
          held.most = Math.max(held.most, ++held.now);
          for (let turn = 0; turn < 20; turn++) await setImmediate();
          held.now--;
          return name;
        };
        text.push(await each.read(use).catch((error) => error.message));
      }
      return { text, files: [WORK] };
    },
  });
  const { core } = await testBot({ commands: [take] });
  const send = (files, user = "one") => core.handle({ ...requestOf({ kind: "text", text: "/take" }, { user }), files });
  return { core, send, held };
}

const file = (name: string, size?: number, length = 1) => ({
  name,
  size,
  fetch: vi.fn(async () => new Uint8Array(length)),
});

it.each([
  [1000, 4],
  [12_000_000, 2],
  [undefined, 1],
])("of files that have %s bytes, %i are in memory at once", async (size, most) => {
  const { send, held } = await reader();
  await Promise.all([..."abcdefgh"].map((user) => send([file("a", size), file("b", size)], user)));
  expect(held.most).toBe(most);
});

it("a file that is too large is refused by name, whatever size was claimed, and the others are read", async () => {
  const { send } = await reader();
  const files = [file("huge", 25_000_001), file("understated", 10, 25_000_001), file("fine", 1)];
  const refusals = ["huge", "understated"].map((name) => expect.stringContaining(`“${name}” is larger than 25 MB`));
  expect((await send(files)).text).toEqual([...refusals, "fine"]);
  expect(files[0].fetch).not.toHaveBeenCalled();
  expect((await send(Array(11).fill(file("one", 1)))).text[0]).toContain("takes 10 files at a time");
});

it("a student's file is never public", async () => {
  const { core, send } = await reader();
  expect((await send([])).private).toBe(true);
  await expect(core.post(PLACE, { text: [], files: [WORK] }, { key: "1" })).rejects.toThrow(/cannot hold/);
});
