import { expect, it } from "vitest";
import { inlinePool } from "../../../../bot/service/inline.js";
import { Version } from "../../../../exercises/kinds/version.js";
import { classroom, lesson, ONE, TEACHER } from "./classroom.js";

it("lets a guessed reading cost no attempt, and tell nothing after the first two", async () => {
  const room = await lesson("kind:refute formula:~~p -> p", "", { pool: inlinePool });
  const answer = async (text: string) => (await room.say(ONE, `/answer ${text}`)).plain;
  const [right, wrong] = ["a <= b; p: b; z: b", "a <= b; p: a, b; z: b"];
  for (const text of [wrong, wrong, wrong, right]) {
    expect(await answer(text)).toMatch(/Not marked[\s\S]*W = \{a, b\}[\s\S]*You have 3 attempts/);
  }
  expect(await answer("W = {a, b}; a ≤ b; V(p) = {b}")).toMatch(/Right/);
  expect((await room.say("102", `/answer ${right}`)).plain).toMatch(/Right/);
});

it("marks a student only on their own version, once they have seen it", async () => {
  const room = await classroom("deadline:1 day", { pool: inlinePool });
  const data = new TextEncoder().encode("plan:\n  - exercises:\n      - generate: { kind: classify, difficulty: 2 }\n");
  const imported = await room.say(TEACHER, "/plan import", { instructor: true, file: { name: "plan.yaml", data } });
  expect(imported.plain).toMatch(/Added 1 exercise/);
  await room.tick("07 09:00");
  const [{ exercise }] = await room.store.assignments.list(await room.course());
  expect(room.posts[0].plain).toMatch(/This is one of \d versions/);
  expect(room.posts[0].controls?.filter(({ kind }) => kind === "menu")).toEqual([]);
  const student =
    Array.from({ length: 20 }, (_, n) => `${200 + n}`).find((id) => new Version(exercise, id).variant > 0) ?? "";
  expect((await room.say(student, `/answer ${exercise.answer}`)).plain).toMatch(
    /Not marked[\s\S]*In which of[\s\S]*1 attempt/,
  );
  expect((await room.say(student, `/answer ${new Version(exercise, student).exercise.answer}`)).plain).toMatch(/Right/);
});
