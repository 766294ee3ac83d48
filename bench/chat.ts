/**
 * The real bot, in a process of its own, against the Discord stand-in.
 * `npm run bench -- chat [warm|hall|crowd|flood|memory] [COUNT]` runs one part, at another size if you like.
 */
import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { DiscordStandIn } from "../test/bot/platforms/discord/stand-in.js";
import { launch } from "../test/bot/platforms/launch.js";
import type { Args, Person, Seen, Turn } from "../test/bot/platforms/stand-in.js";
import { corpusFormulas } from "./corpus.js";

type Part = (chat: DiscordStandIn, count: number, pid: number) => Promise<void>;

const PARTS: Record<string, { readonly run: Part; readonly count: number }> = {
  warm: { run: warm, count: 200 },
  hall: { run: (chat, count) => lectureHall(chat, count, 0), count: 1000 },
  crowd: { run: (chat, count) => lectureHall(chat, count, HOPELESS), count: 300 },
  flood: { run: flood, count: 8 },
  memory: { run: memory, count: 20_000 },
};

const FORMULAS = [...new Set(corpusFormulas())];
const WARM_UP = 30;
const HALL_MS = 10_000;
const HOPELESS = 5;
/** One more from the same user would be refused. */
const FLOOD = 19;
const INSTRUCTOR = { ...student(999_999), admin: true };

export async function bench(): Promise<void> {
  const [wanted, size] = process.argv.slice(3);
  if ((wanted && !PARTS[wanted]) || (size && !/^[1-9]\d*$/.test(size))) {
    throw new Error(`Give one of ${Object.keys(PARTS).join(", ")}, and then a count if you like.`);
  }
  for (const { run, count } of wanted ? [PARTS[wanted]] : Object.values(PARTS)) {
    const chat = await new DiscordStandIn().listen();
    const { child, started, exited, output } = launch(chat.environment);
    try {
      if (!(await started) || !child.pid) throw new Error(`The bot did not start: ${output.stderr}`);
      // From the end of the list, so that what is measured has not been seen before. Two at once warm both threads.
      for (let i = 1; i < WARM_UP; i += 2) {
        await Promise.all(
          [i, i + 1].map((back) => answered(chat, prove(chat, back, FORMULAS[FORMULAS.length - back]))),
        );
      }
      await run(chat, size ? Number(size) : count, child.pid);
      if (chat.violations.length > 0) throw new Error(`The bot broke Discord's rules: ${chat.violations[0]}`);
    } finally {
      child.kill("SIGKILL");
      await exited;
      await chat.close();
    }
  }
}

async function warm(chat: DiscordStandIn, count: number): Promise<void> {
  const times: number[] = [];
  for (let i = 0; i < count; i++) {
    const turn = prove(chat, i, formula(i));
    if (hasPicture(await answered(chat, turn))) times.push(performance.now() - turn.sentAt);
  }
  const figures = `median ${percentile(times, 50)} ms, 90th percentile ${percentile(times, 90)} ms`;
  console.log(`Command to PNG, warm: ${figures}; ${times.length} pictures for ${count} commands`);
}

async function lectureHall(chat: DiscordStandIn, count: number, hopelessOnes: number): Promise<void> {
  const start = performance.now();
  const every = Math.ceil(count / hopelessOnes);
  const results = await Promise.all(
    Array.from({ length: count }, async (_, i) => {
      await sleep((i * HALL_MS) / count);
      const hard = hopelessOnes > 0 && i % every === 0;
      const turn = prove(chat, i, hard ? hopeless(i + 1) : formula(i));
      const reply = await answered(chat, turn).catch(() => undefined);
      return { hard, turn, reply, doneAt: performance.now() };
    }),
  );
  const lastSent = Math.max(...results.map(({ turn }) => turn.sentAt));
  const waits = results.map(({ turn }) => (turn.acknowledgedAt ?? Number.POSITIVE_INFINITY) - turn.sentAt);
  const ordinary = results.filter(({ hard }) => !hard);
  const delays = ordinary.map(({ turn, doneAt }) => doneAt - turn.sentAt);
  const hard = results.filter((result) => result.hard);
  const lastOf = (some: typeof results): string => seconds(Math.max(...some.map(({ doneAt }) => doneAt)) - lastSent);
  const pictures = ordinary.filter(({ reply }) => reply && hasPicture(reply)).length;
  const unknown = (some: typeof results): number =>
    some.filter(({ reply }) => /unknown/i.test(reply?.text ?? "")).length;
  console.log(
    `Lecture hall: ${count} commands in ${seconds(lastSent - start)}, ${results.filter(({ reply }) => !reply).length} dropped`,
  );
  console.log(`  acknowledged: median ${percentile(waits, 50)} ms, slowest ${percentile(waits, 100)} ms`);
  console.log(
    `  ordinary: ${pictures} pictures and ${unknown(ordinary)} "unknown" for ${ordinary.length}, the last ${lastOf(ordinary)} after the last command`,
  );
  console.log(`  command to picture: median ${percentile(delays, 50)} ms, slowest ${percentile(delays, 100)} ms`);
  if (hard.length === 0) return;
  console.log(
    `  hopeless: ${unknown(hard)} of ${hard.length} "unknown", the last ${lastOf(hard)} after the last command`,
  );
}

/** In a course with an open exercise, so that each question is two jobs: the guard's and the prover's. */
async function flood(chat: DiscordStandIn, flooders: number): Promise<void> {
  chat.deadlineMs = 60_000;
  await answered(chat, chat.command(INSTRUCTOR, "course setup", { time: "09:00", timezone: "UTC" }));
  await answered(chat, chat.command(INSTRUCTOR, "course post"));
  for (let i = 0; i < flooders * FLOOD; i++) prove(chat, i % flooders, hopeless(i + 1));
  const times: number[] = [];
  for (let i = 0; i < 30; i++) {
    await sleep(500);
    const turn = prove(chat, flooders + i, formula(i));
    await answered(chat, turn);
    times.push(performance.now() - turn.sentAt);
  }
  const figures = `median ${percentile(times, 50)} ms, slowest ${percentile(times, 100)} ms`;
  console.log(`An easy /prove behind ${flooders} students who send ${FLOOD} hopeless formulas each: ${figures}`);
}

const MIX: readonly ((i: number) => [string, Args])[] = [
  (i) => ["prove", { formula: formula(i) }],
  (i) => ["countermodel", { formula: formula(i), logic: "IK" }],
  (i) => ["prove", { formula: formula(i), logic: "LIKT", private: true }],
  (i) => ["compare", { formula: formula(i) }],
  (i) => ["check", { model: "a <= b; a R c; b R c; p: b, c", formula: formula(i) }],
  (i) => ["derive", { formula: formula(i) }],
  (i) => ["prove", { formula: `${formula(i)} ->` }],
  () => ["exercise", {}],
  () => ["answer", { answer: "IK" }],
  () => ["practice", {}],
  () => ["progress", {}],
  () => ["leaderboard", {}],
  () => ["binest help", {}],
];

async function memory(chat: DiscordStandIn, count: number, pid: number): Promise<void> {
  await answered(chat, chat.command(INSTRUCTOR, "course setup", { time: "09:00", timezone: "UTC" }));
  await answered(chat, chat.command(INSTRUCTOR, "course post"));
  const start = performance.now();
  const megabytes = (): number => residentMegabytes(pid);
  const samples = [megabytes()];
  let peak = 0;
  let faults = 0;
  let next = 0;
  const watch = setInterval(() => (peak = Math.max(peak, megabytes())), 1000).unref();
  for (let tenth = 1; tenth <= 10; tenth++) {
    const asker = async (): Promise<void> => {
      while (next < (count * tenth) / 10) {
        const i = next++;
        const { text } = await answered(chat, chat.command(student(i % 300), ...MIX[i % MIX.length](i)));
        if (text.includes("went wrong")) faults++;
      }
    };
    await Promise.all(Array.from({ length: 8 }, asker));
    chat.forget();
    samples.push(megabytes());
  }
  clearInterval(watch);
  console.log(`Memory: ${count} mixed commands in ${seconds(performance.now() - start)}, ${faults} internal errors`);
  console.log(`  resident MB at each tenth: ${samples.join(" ")}; peak ${Math.max(peak, ...samples)}`);
}

export function residentMegabytes(pid: number): number {
  return Math.round(Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)], { encoding: "utf8" })) / 1024);
}

export function student(i: number): Person {
  return { id: String(10n ** 17n + BigInt(i)), name: `student-${i}` };
}

/** Each time round the corpus has atoms of its own, so no formula comes twice. */
function formula(i: number): string {
  const round = Math.floor(i / (FORMULAS.length - WARM_UP));
  const text = FORMULAS[i % (FORMULAS.length - WARM_UP)];
  return round === 0 ? text : text.replace(/\b[pqrs]\b/g, `$&${round}`);
}

/** Two parities of the same atoms in different orders agree, but clause learning needs exponentially long to see it. */
function hopeless(seed: number): string {
  const atoms = Array.from({ length: 100 }, (_, i) => i);
  const rank = (i: number): number => (Math.sin(seed * 1000 + i) * 1e6) % 1;
  const parity = (some: readonly number[]): string =>
    some.length === 1
      ? `p${some[0]}`
      : `(${parity(some.slice(0, some.length >> 1))}<->${parity(some.slice(some.length >> 1))})`;
  return `~~(${parity(atoms)}<->${parity(atoms.toSorted((a, b) => rank(a) - rank(b)))})`;
}

function prove(chat: DiscordStandIn, i: number, text: string): Turn {
  return chat.command(student(i), "prove", { formula: text });
}

function answered(chat: DiscordStandIn, turn: Turn): Promise<Seen> {
  return chat.until(() => turn.messages[0], 120_000);
}

function hasPicture({ files }: Seen): boolean {
  return files.some(({ name }) => name.endsWith(".png"));
}

export function percentile(values: readonly number[], rank: number): number {
  return Math.round(values.toSorted((a, b) => a - b)[Math.ceil((values.length * rank) / 100) - 1]);
}

export function seconds(ms: number): string {
  return `${(ms / 1000).toFixed(1)} s`;
}
