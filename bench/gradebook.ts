/** /leaderboard and /course export over a year of daily exercises, on SQLite or on BENCH_DATABASE_URL. */
import { randomUUID } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { sql } from "kysely";
import { pino } from "pino";
import type { Core } from "../bot/core/port.js";
import { plainText } from "../bot/core/text.js";
import { createBot } from "../bot/service/bot.js";
import { inlinePool } from "../bot/service/inline.js";
import { dayAt } from "../exercises/course/calendar.js";
import { type Course, SETTINGS, stakesOf } from "../exercises/course/course.js";
import { openStore } from "../exercises/store/store.js";
import { shippedExercise } from "../exercises/syllabus/syllabus.js";

const [START, DAY_MS, DAYS] = [Date.parse("2026-01-01T09:00Z"), 86_400_000, 365];
const RUNS = 5;

export async function bench(): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), "binest-bench-"));
  const store = await openStore(process.env.BENCH_DATABASE_URL ?? join(folder, "bench.db"));
  const core = createBot({ store, log: pino({ level: "error" }), pool: inlinePool });
  try {
    const rows: Record<string, string | number>[] = [];
    for (const students of [200, 2000]) {
      const course = await yearOf(core, students);
      for (const text of ["/leaderboard", "/leaderboard week", "/course export", "/course stats"]) {
        rows.push({ students, command: text, ...(await measure(core, course, text)) });
      }
      await store.courses.delete(course);
    }
    console.log(`On ${store.database.engine}; every student answers all ${DAYS} exercises, a fifth of them twice.`);
    console.table(rows);
  } finally {
    await store.close();
    await rm(folder, { recursive: true });
  }
}

async function yearOf({ store }: Core, students: number): Promise<Course> {
  const place = { platform: "rehearsal", server: "bench", channel: randomUUID() } as const;
  await store.courses.create({ place, settings: SETTINGS.parse({}), seed: "bench", createdAt: START });
  const course = await store.courses.at(place);
  if (!course) throw new Error("The course was not made.");
  const exercise = shippedExercise("syllabus", 1);
  for (let index = 0; index < DAYS; index++) {
    const opensAt = START + index * DAY_MS;
    const times = { day: dayAt(opensAt, "UTC"), opensAt, closesAt: opensAt + DAY_MS };
    await store.assignments.open({ ...course, revision: index }, [
      { number: index + 1, exercise, ...stakesOf(exercise), ...times },
    ]);
  }
  for (let index = 0; index < students; index++) {
    await store.students.enrol(course, { id: `1000000000000${10_000 + index}`, name: `student-${index}` });
  }
  // Recording most of a million answers one by one would take many minutes.
  await store.database.transaction(async (db) => {
    await sql`
      insert into answers (course_id, number, user_id, attempt, request_id, at, text, normal_form, marks, bonus, hints, points)
      select a.course_id, number, user_id, attempt, user_id, opens_at, 'a <= b; p: b', 'a <= b; p: b', 1, 0, 0,
        (number * attempt + cast(substr(user_id, 14) as integer) * (number % 7)) % 11
      from assignments a join students s on s.course_id = a.course_id
        join (select 1 as attempt union select 2) attempts on attempt = 1 or number % 5 = 0
      where a.course_id = ${course.id}`.execute(db);
  });
  // A server does this by itself as the year goes on.
  if (store.database.engine === "postgres") await store.database.run((db) => sql`vacuum analyze answers`.execute(db));
  return course;
}

async function measure(core: Core, { place }: Course, text: string): Promise<Record<string, number>> {
  const user = { id: "instructor-1", name: "instructor-1", roles: [], admin: true };
  const at = new Date(START + DAYS * DAY_MS - 1);
  const [stalls, cpu] = [monitorEventLoopDelay({ resolution: 1 }), process.cpuUsage()];
  const times: number[] = [];
  stalls.enable();
  for (let run = 0; run < RUNS; run++) {
    const started = performance.now();
    const reply = await core.handle({ id: randomUUID(), at, place, user, input: { kind: "text", text } });
    times.push(performance.now() - started);
    if (!reply || reply.failed) throw new Error(`${text} failed: ${plainText(reply?.text ?? [])}`);
  }
  stalls.disable();
  const used = process.cpuUsage(cpu);
  return {
    "median ms": Math.round(times.sort((a, b) => a - b)[RUNS >> 1]),
    "CPU ms": Math.round((used.user + used.system) / 1000 / RUNS),
    "longest stall ms": Math.round(stalls.max / 1e6),
  };
}
