/**
 * A class hands in three photographs each just before a deadline, while a marker works. The real bot runs in a process
 * of its own, against the Discord stand-in. `npm run bench -- handin [STUDENTS]` sets the size, at one student a second.
 */
import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import sharp from "sharp";
import { DiscordStandIn } from "../test/bot/platforms/discord/stand-in.js";
import { launch } from "../test/bot/platforms/launch.js";
import type { Person, Seen, SeenControl, SeenFile, Turn } from "../test/bot/platforms/stand-in.js";
import { percentile, residentMegabytes, seconds, student } from "./chat.js";

const PLAN = `
plan:
  - kind: written
    prompt: Show by induction that truth persists.
    rubric: [{ points: 4, for: Atoms and implication }, { points: 6, for: The modalities }]
    solution: For the diamond, use forward confluence.
`;
const [WIDTH, HEIGHT, PAGES] = [4032, 3024, 3];
const STUDENT_MS = 1000;
const DISCORD_MS = 3000;
const MARKER_MS = 5000;
const PATIENCE_MS = 300_000;
const MARKER: Person = { ...student(999_999), admin: true };

export async function bench(): Promise<void> {
  const size = process.argv[3] ?? "300";
  if (!/^[1-9]\d*$/.test(size)) throw new Error("Give the number of students, or nothing for 300.");
  const pages: SeenFile[] = [];
  while (pages.length < PAGES) pages.push({ name: `IMG_${pages.length}.jpg`, data: await photograph(pages.length) });
  const chat = await new DiscordStandIn().listen();
  // A late acknowledgement is to be measured, and must not end the run.
  chat.deadlineMs = PATIENCE_MS;
  const { child, started, exited, output } = launch(chat.environment);
  try {
    if (!(await started) || !child.pid) throw new Error(`The bot did not start: ${output.stderr}`);
    await run(chat, Number(size), pages, child.pid);
    if (chat.violations.length > 0) throw new Error(`The bot broke Discord's rules: ${chat.violations[0]}`);
  } finally {
    child.kill();
    await exited;
    await chat.close();
  }
}

async function run(chat: DiscordStandIn, count: number, pages: readonly SeenFile[], pid: number): Promise<void> {
  const turns: Turn[] = [];
  const timed = async (turn: Turn, isReady = (): unknown => turn.messages[0]): Promise<number> => {
    turns.push(turn);
    await chat.until(isReady, PATIENCE_MS);
    return performance.now() - turn.sentAt;
  };
  await timed(chat.command(MARKER, "course setup", { time: "09:00", timezone: "UTC", start: "tomorrow" }));
  await timed(chat.command(MARKER, "plan import", {}, { file: { name: "plan.yaml", data: Buffer.from(PLAN) } }));
  await timed(chat.command(MARKER, "course post"));

  let pressedAgain = 0;
  /** Half of the class uses the form, and half sends a command for each page. */
  const handIn = async (person: Person, usesForm: boolean): Promise<number[]> => {
    if (!usesForm)
      return Promise.all(pages.map((file) => timed(chat.command(person, "handin", { exercise: 1 }, { file }))));
    const card = chat.command(person, "handin", { exercise: 1 });
    await timed(card);
    for (;;) {
      const opened = chat.press(person, card.messages[0], controlOn(card.messages[0], /^Hand in/));
      turns.push(opened);
      const form = await chat.until(() => opened.form, 2 * DISCORD_MS).catch(() => undefined);
      if (form) return [await timed(chat.submit(opened, {}, pages))];
      if (++pressedAgain > count) throw new Error("The form does not open.");
    }
  };

  const cards: { ms: number; files: readonly SeenFile[] }[] = [];
  const markOne = async (): Promise<boolean> => {
    const turn = chat.command(MARKER, "marks next");
    const ms = await timed(turn);
    const [card] = turn.messages;
    const { files, text } = card;
    if (files.length === 0) return false;
    cards.push({ ms, files });
    await timed(chat.press(MARKER, card, controlOn(card, /^Full marks/)), () => card.text !== text);
    return true;
  };

  let [peak, isOver] = [0, false];
  const watch = setInterval(() => (peak = Math.max(peak, residentMegabytes(pid))), 250).unref();
  const start = performance.now();
  const marker = (async () => {
    while (await sleep(MARKER_MS, !isOver)) await markOne();
  })();
  const receipts = await Promise.all(
    Array.from({ length: count }, (_, i) => sleep(i * STUDENT_MS).then(() => handIn(student(i), i % 2 === 0))),
  );
  const length = performance.now() - start;
  isOver = true;
  await marker;
  const busy = cards.splice(0).map(({ ms }) => ms);
  for (let left = 20; left > 0 && (await markOne()); left--);
  clearInterval(watch);

  // Several of a student's receipts may count all the pages, so it is the students who are counted.
  const isWhole = ({ text }: Seen): boolean => /: 3 photographs/.test(text);
  const whole = new Set([...chat.messages].filter(isWhole).map(({ onlyFor }) => onlyFor)).size;
  const waits = turns.map(({ sentAt, acknowledgedAt = Number.POSITIVE_INFINITY }) => acknowledgedAt - sentAt);
  const spread = (times: readonly number[]): string =>
    `median ${percentile(times, 50)} ms, slowest ${percentile(times, 100)} ms`;
  const megabytes = (file: SeenFile | undefined): string => `${((file?.data.length ?? 0) / 1e6).toFixed(1)} MB`;
  console.log(
    `Hand-in: ${count} students with ${PAGES} photographs each in ${seconds(length)}; ${whole} answers whole`,
  );
  console.log(`  a photograph: ${megabytes(pages[0])} as sent, ${megabytes(cards[0]?.files[0])} as kept`);
  console.log(`  acknowledged: ${spread(waits)}; ${pressedAgain} forms did not open in time`);
  console.log(`  sending to receipt: ${spread(receipts.flat())}`);
  console.log(`  /marks next meanwhile: ${spread(busy)}; afterwards: ${spread(cards.map(({ ms }) => ms))}`);
  console.log(`  resident memory: ${peak} MB at the peak`);
}

function controlOn({ controls, text }: Seen, label: RegExp): SeenControl {
  const found = controls.find((control) => label.test(control.label));
  if (!found) throw new Error(`There is no button ${label} under: ${text}`);
  return found;
}

/** Twelve megapixels of lines on paper, with a sensor's noise, taken sideways. */
function photograph(seed: number): Promise<Buffer> {
  const pixels = randomBytes(WIDTH * HEIGHT * 3);
  for (let y = 0, at = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) {
      const isInk = Math.abs((y % 110) - 55 - 30 * Math.sin(x / 9 + seed) * Math.sin(x / 53 + Math.floor(y / 110))) < 7;
      for (const end = at + 3; at < end; at++) pixels[at] = (isInk ? 40 : 205) + (pixels[at] % 20);
    }
  }
  const raw = { width: WIDTH, height: HEIGHT, channels: 3 } as const;
  return sharp(pixels, { raw }).withMetadata({ orientation: 6 }).jpeg({ quality: 90 }).toBuffer();
}
