import { expect } from "vitest";
import type { BotOptions } from "../../../../bot/service/bot.js";
import type { As, Said } from "../../../support/bot.js";
import { classroom, TEACHER } from "./classroom.js";

/** A classroom with this plan, if there is one, and with what its lecturer does often. */
export async function staffroom(yaml?: string, settings = "", options: Partial<BotOptions> = {}) {
  const room = await classroom(settings, options);
  const staff = (text: string, more?: As) => room.say(TEACHER, text, more);
  const load = (text: string, more?: As) =>
    staff("/plan import", { file: { name: "plan.yaml", data: Buffer.from(text) }, ...more });
  const imported = yaml === undefined ? undefined : await load(yaml);
  expect(imported?.failed, imported?.plain).toBeFalsy();
  return {
    ...room,
    ...{ staff, load, imported },
    tap: (reply: Said, label: string | RegExp) => room.press(reply, label, room.as(TEACHER)),
    exported: async () => Buffer.from((await staff("/plan export")).files?.[0].data ?? []).toString(),
    set: async (userId?: string) => room.store.assignments.list(await room.course(), { userId }),
  };
}
