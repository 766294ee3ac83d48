import { describe, expect, it } from "vitest";
import { markOf } from "../../../exercises/course/scoring.js";
import { engines, storeAt } from "../../support/database.js";
import { AT, contents, grade, PLACE, sampleCourse } from "./sample.js";

const author = { by: { id: "instructor-1", name: "Instructor 1" }, reason: "" };

describe.each(engines())("marks and quizzes on $engine", ({ scratch }) => {
  async function instances() {
    const url = await scratch();
    return Promise.all([storeAt(url), storeAt(url)]);
  }

  it("logs each request once, from any instance", async () => {
    const stores = await instances();
    const { course, visit } = await sampleCourse(stores[0]);
    const grant = (id: string, index: number) =>
      stores[index % 2].changes.make(visit("student-1", id), author, () => ({ kind: "attempt" }));
    await Promise.all(["a", "a", "b", "c"].map(grant));
    expect((await stores[1].changes.list(course)).map(({ step }) => step)).toEqual([1, 2, 3]);
  });

  it("reads the same mark for one student as for the class, after every kind of change", async () => {
    const [{ answers, changes, students }, other] = await instances();
    const { course, visit } = await sampleCourse(other);
    const marks = async () => {
      const [{ scores, excused }] = await answers.scored(course, await students.list(course));
      return [excused.includes(1) ? "excused" : scores[1], markOf(await answers.effort(course, 1, "student-1"))];
    };
    await students.enrol(course, { id: "student-2", name: "Student 2" });
    for (const share of [0.2, 0.4, 0.3])
      await answers.recordUnfinished(visit("student-1", "deadline"), "a", grade(share, "a"));
    await answers.keepLate(visit("student-1", "late"), "b", grade(1, "b"));
    expect(await marks()).toEqual([4, 4]);
    for (const [index, [decision, mark]] of (
      [
        [{ kind: "accept", target: 1 }, 10],
        [{ kind: "set", points: 0 }, 0],
        [{ kind: "excuse" }, "excused"],
        [{ kind: "set", points: 2.25 }, 2.25],
        [{ kind: "undo", target: 4 }, "excused"],
        [{ kind: "undo", target: 2 }, "excused"],
        [{ kind: "undo", target: 3 }, 10],
        [{ kind: "undo", target: 1 }, 4],
      ] as const
    ).entries()) {
      await changes.make(visit("student-1", `${index}`), author, () => decision);
      expect(await marks()).toEqual([mark, mark]);
    }
    await students.forget({ place: PLACE, userId: "student-1" }, "here");
    expect(await contents(other)).toMatchObject({ answers: [], late_answers: [], changes: [] });
  });

  it("counts exactly the votes that it acknowledged, and gives the results to one sender", async () => {
    const stores = await instances();
    await stores[0].quizzes.open({ id: "quiz", place: PLACE, data: {}, closesAt: AT });
    const [quiz] = await stores[1].quizzes.due("discord", AT);
    const vote = (index: number) =>
      stores[index % 2].quizzes.vote(quiz, { place: PLACE, userId: `${index}` }, "valid", AT - 1);
    await vote(0);
    const early = [1, 2, 3].map(vote);
    const closing = Promise.all(stores.map(({ quizzes }) => quizzes.close(quiz, AT, AT + 1)));
    const acknowledged = (await Promise.all([...early, ...[4, 5, 6].map(vote)])).filter(Boolean).length + 1;
    expect((await closing).filter(Boolean)).toMatchObject([{ counts: { valid: acknowledged } }]);
    expect(await vote(7)).toBe(false);
  });
});
