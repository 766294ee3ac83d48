/** Turns each course's queue, and its place in the syllabus, into a plan. */
import type { Kysely } from "kysely";

export interface Format1 {
  courses: { id: string };
  queue: { course_id: string; key: string; position: number; exercise: string; skipped: number };
  assignments: { course_id: string; number: number; exercise: string; queued: number; voided: number };
  plans: { course_id: string; plan: string };
}

/** The key that each exercise of the syllabus had in format 1, in the order of format 2. Some have been rewritten. */
const SYLLABUS = `
  646ba20bba31-50939fc170aa 1880b9e69cee-84e1a37672b3 7b33b7901741-d22903069b5b f430e87667f9-d779d741548d
  0ccc05f24b70-0b70e1bee344 da7cf0d7c384-6842ad6fcde7 afaaf74ef0ea-f7c189edecf9 7cc869644161-120dfcdefcb1
  2f4b02a2844d-6fb0285b6bf8 53704db9fcc2-6e96814de238 e5bc5f83aa3e-5618a0457aa3 61a33394794e-a2c3a5676977
  41882097502f-3d97bac527e8 0c660c055ee3-ceaa17d3396c 4a569f87f4b6-5586c3ac58e4 5e83063dec5d-8e84d5ae2436
  d87dbd70cbdd-3c3d8c5dde21 96bbf64b123e-1f5fd0c97659 cbb9baaafd91-a0f91df9d8dd 45f634f916ad-7868a8763da1
  dd7f0b09f5da-e82ee6da0767 f094eec7812e-f2901e1bfb64 6e8d779224c1-aae4b2c6697c 86fdfed89a91-c932a8878613
  7fb0bb555fbc-4f7215a3007f b548dc533294-d5877a614363 c748c91520c1-c0cd5df40eb6 fe4eef0abb70-658def91f0e8
  4bb21b88da3b-0a6cac66a672 86dd4377471a-7f08740706ca b189f96dda7a-3880630d5d4d 835cd5844573-a4c8a4636807
  ddb8e12be116-9c314b8a900a b41abfca15fc-bd06ad111fdd 0f3442fa665f-42ee79db2c3e 6fa9b9003191-6b393f56332b
  757acdbe8c4e-2003ce4f8a05 750c2a5d0e8a-65e92a7da0e2 828711c4fd3e-cd1395cf9ebd 215dd5283283-074c8721697a
  50b98d39f033-2b433c0e387a 61c78674322f-f27b211e046c 182a0ae8326b-b1094af765e5 4d1831cac3b8-9bde495a5e29
  d52837b778c0-d4c0b595fd52 f8024b11e829-ac9408b2ef96 6a06f3e4f2fb-92b2606c276e 99094020d396-dfd7ca5341a0
  bc37d918ff6e-f0bc05ffd8ad 14e56d0b1af0-fcf7d68e852f 52c9248e53df-72e892239295 d8794d2b397a-d6b8d0ec34b0
  e5977901f999-43189999458e ceaaa1968f37-b218919de346 694bcbb304ed-09c0bc15e24a 4aed8f8c5263-f444209f9462
  5691cf15c565-c6dc9a2556c3 66190b4626a9-de670854b777 13286a21f872-b89529f2bdb1 ccb9b7c53bee-0b2eff318bd4
  ef7a4d50aaa0-d6216a69e8cf d42d8119837b-b63f57bcd066 f56ab515dc1a-1052ba4ef52a 2c578abe07aa-d28f25afdda8
  949cb3b1c200-456a5670fe3d f9e794298161-53832884363a 939c22be9e44-34f11e6b7b2f 5b492c79754f-e6b258e0bb1c
  fe89f6f25731-dea5e651e650 e4f680f57a77-41d74a418b60 cb2572c1891a-a4e04270a844 46127a03e11e-8ef4bf05575f
  3e7bf61aa91f-c720bd37d56c e01e36ed6276-a23db5ec6916 6587d64fb451-b3bfa50c5eeb`
  .trim()
  .split(/\s+/);

export async function queuesToPlans(db: Kysely<Format1>): Promise<void> {
  for (const { id } of await db.selectFrom("courses").select("id").execute()) {
    const queue = await db.selectFrom("queue").selectAll().where("course_id", "=", id).orderBy("position").execute();
    const rows = await db.selectFrom("assignments").selectAll().where("course_id", "=", id).orderBy("number").execute();
    const set = rows.map((row) => ({ ...row, key: String(JSON.parse(row.exercise).key) }));
    const waiting = queue.filter(({ skipped }) => !skipped);
    const skipped = queue.filter((row) => row.skipped).map(({ key }) => key);
    const posted = set.flatMap(({ number, key, exercise, queued, voided }, index) => {
      const isSetAgain = voided && [...set.slice(index + 1), ...waiting].some((other) => other.key === key);
      const isGenerated = !queued && !SYLLABUS.includes(key);
      return isSetAgain || isGenerated ? [] : { number, ...(queued ? own(exercise) : shipped(key)) };
    });
    // Format 1 passed over an exercise once either half of its key had been posted or skipped.
    const used = new Set([...set.map(({ key }) => key), ...skipped].flatMap((key) => key.split("-")));
    const left = SYLLABUS.filter((key) => !key.split("-").some((half) => used.has(half)));
    const entries = [...waiting.map(({ exercise }) => own(exercise)), ...left.map(shipped)];
    const plan = JSON.stringify({ defaults: {}, posted, waiting: entries, skipped, afterwards: "generate" });
    await db.insertInto("plans").values({ course_id: id, plan }).execute();
  }
}

function own(exercise: string): object {
  return { items: [{ source: "own", exercise: JSON.parse(exercise) }] };
}

function shipped(key: string): object {
  return { items: [{ source: "syllabus", name: "syllabus", number: SYLLABUS.indexOf(key) + 1 }] };
}
