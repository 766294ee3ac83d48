import { expect, it } from "vitest";
import { sheetDocument } from "../../../../bot/features/course/exercise/document.js";
import { present } from "../../../../bot/features/course/exercise/present.js";
import { make } from "../../../exercises/support.js";
import { staffroom } from "./staffroom.js";

const PLAN = `
logics: [K, S5]
plan:
  - title: Sheet two
    exercises:
      - title: "2.9"
        prompt: Which of these are valid?
        kind: decide
        logic: S5
        parts:
          - formula: "p -> []<>p"
          - { formula: "<>p |= []p", prompt: And this one? }
      - { kind: choice, prompt: Pick one., options: [this, that], answer: [2] }
  - { kind: refute, formula: "[]p -> p" }
`;

const headings = ({ files }) =>
  [
    ...Buffer.from(files[0].data)
      .toString()
      .split("Solutions")[0]
      .matchAll(/section\*\{(.*)\}$/gm),
  ].map(([, text]) => text.replace(/\\ensuremath\{(\w)\}/g, "$1"));

it("prints an exercise's parts under one heading, before and after they are posted", async () => {
  const room = await staffroom(PLAN);
  const sheet = ["Exercise 1: 2.9", "(a) Decide", "(b) Decide", "Exercise 2: Multiple choice"];
  expect(headings(await room.staff("/plan worksheet"))).toEqual(["Sheet two", ...sheet]);
  expect(headings(await room.staff("/course worksheet queue:yes to:2")).slice(1)).toEqual(sheet);
  await room.tick("07 09:00");
  const posted = await room.staff("/course worksheet sheet:1");
  expect([posted.plain, headings(posted)]).toEqual([expect.stringContaining("2 exercises"), ["Sheet two", ...sheet]]);
  expect(
    Buffer.from(posted.files[0].data)
      .toString()
      .match(/Which of these|And this one/g),
  ).toEqual(["Which of these", "And this one"]);
  expect(headings(await room.staff("/plan worksheet from:1 to:2")).slice(1)).toEqual([...sheet, "Exercise 3: Refute"]);
  const asked = await Promise.all(
    (await room.set()).filter(({ shared }) => shared).map(({ exercise, shared }) => present({ exercise, shared })),
  );
  expect(asked.map(({ text }) => text.join().match(/Which of these|And this one/g))).toEqual([
    ["Which of these"],
    ["Which of these", "And this one"],
  ]);
});

it("gives a sheet's solutions as one page, in which the author's words stay text", async () => {
  const exercise = make({
    kind: "refute",
    formula: "[]p -> p",
    prompt: "<script>x</script> $[]p$",
    solution: '"A" & <b>',
  });
  const { data } = await sheetDocument({ title: "<i>", exercises: [{ exercise }], solutions: true }, {});
  const html = Buffer.from(data).toString();
  expect(html).not.toMatch(/<(?:script|b|i)>/);
  expect(html).toMatch(/&#60;\/script&#62; □p[\s\S]*Solution[\s\S]*&#34;A&#34; &#38;[\s\S]*<img alt="A countermodel/);
});
