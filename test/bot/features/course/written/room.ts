import { expect } from "vitest";
import { inlinePool } from "../../../../../bot/service/inline.js";
import type { As, Said } from "../../../../support/bot.js";
import { classroom, quickPool, TEACHER } from "../classroom.js";

export const MARKER = "800";

export const PROOF = `
      - kind: written
        prompt: Show that truth persists.
        rubric: [{ points: 4, for: Atoms }, { points: 6, for: Modalities }]
        solution: Use forward confluence.`;
export const ESSAY = `
      - { kind: written, prompt: Why is necessitation sound?, points: 4 }`;
export const REFUTE = `
      - { kind: refute, formula: "[]p -> p" }`;

/** The quick pool remembers a job by its input, which for a file is slow. */
const pool = {
  ...quickPool,
  workFor: (owner) => (name, input) => (name === "prepareFile" ? inlinePool : quickPool).workFor(owner)(name, input),
};

/** A course with an assistant, whose first sheet was posted on Monday 7 at 09:00 and is due a day later. */
export async function sheetOf(exercises: string, { top = "", ...options } = {}) {
  const room = await classroom("days:mon deadline:1 day", { pool, ...options });
  const data = Buffer.from(`${top}\nplan:\n  - title: Sheet 1\n    exercises:${exercises}\n`);
  const imported = await room.say(TEACHER, "/plan import", { file: { name: "plan.yaml", data } });
  expect(imported.failed, imported.plain).toBeFalsy();
  await room.teach(`instructors user:${MARKER} assistant:yes`);
  await room.tick("07 09:00");
  const press = (user: string, reply: Said, label: string | RegExp, more: As & { fields?; chosen? } = {}) =>
    room.press(reply, label, room.as(user, more));
  return {
    ...room,
    press,
    read: async (user: string, text: string, more?: As) => (await room.say(user, text, more)).plain,
    marks: (text: string, user = TEACHER) => room.say(user, `/marks ${text}`),
    /** Presses each label on the reply to the one before. */
    async pressAll(user: string, first: Said, ...labels: (string | RegExp)[]) {
      let reply = first;
      for (const label of labels) reply = await press(user, reply, label);
      return reply;
    },
    /** Each student's cells after their account. */
    async gradebook(options = "") {
      const { files = [] } = await room.teach(`export ${options}`);
      const rows = Buffer.from(files[0].data).toString().trim().split("\r\n");
      return Object.fromEntries(rows.map((row) => /"(?:discord:)?(\d+|Account)",(.*)/.exec(row)?.slice(1) ?? []));
    },
  };
}

export const labelsOf = ({ controls = [] }: Said) => controls.map(({ label }) => label);
export const namesOf = ({ files = [] }: Said) => files.map(({ name }) => name);
