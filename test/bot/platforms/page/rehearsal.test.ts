/** The page as a faithful chat, with several people and a clock of its own. */
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Clock } from "../../../../bot/core/clock.js";
import { PLACE } from "../../../../bot/platforms/page/chat.js";
import { Random } from "../../../../exercises/core/random.js";
import { pdf, photo } from "../../../exercises/files/samples.js";
import { contents } from "../../../exercises/store/sample.js";
import { quickPool, silent } from "../../features/course/classroom.js";
import { chromiumFound, DESKTOP, PHONE, servePage, useBrowser } from "./visit.js";

const SETUP = "/course setup time:09:00 timezone:UTC deadline:2 days";
const ADD = "/course add kind:classify formula:[](p -> q) -> <>p -> <>q";

describe.runIf(chromiumFound)("in a browser", () => {
  const visit = useBrowser();

  async function open(device) {
    const visitor = await visit(device);
    onTestFinished(visitor.close);
    return visitor;
  }

  it.each([
    ["phone", PHONE],
    ["desktop", DESKTOP],
  ])("on a %s, loading sends nothing, a double tap buys one hint, and a reload keeps all", async (_, device) => {
    const { page, store, say, button, replyTo, updated, become, log, last } = await open(device);
    expect([await log(), await store.courses.at(PLACE)]).toEqual(["", undefined]);
    await say("/exercise");
    let sent = 0;
    page.on("request", (request) => request.url().endsWith("api/send") && sent++);

    /** Taps at one spot, wherever the page has moved to meanwhile. */
    const tap = ({ x, y }) => (device.hasTouch ? page.touchscreen.tap(x, y) : page.mouse.click(x, y));
    await button(/^Hint 1/).click({ trial: true });
    const { x, y } = await button(/^Hint 1/).boundingBox();
    // As soon as the next hint's button has scrolled into view, see what a finger on it would touch.
    await page.evaluate(() => {
      new MutationObserver((_, observer) => {
        const next = [...document.querySelectorAll("button")].find((each) => /^Hint 2/.test(each.textContent));
        if (!next) return;
        observer.disconnect();
        const { x, y } = next.getBoundingClientRect();
        window.touched = document.elementFromPoint(x + 9, y + 9)?.tagName;
      }).observe(document.body, { childList: true, subtree: true });
    });
    await replyTo(tap({ x: x + 9, y: y + 9 }).then(() => tap({ x: x + 9, y: y + 9 })));
    expect([await page.evaluate(() => window.touched), sent]).toEqual(["DIV", 1]);

    const before = await log();
    await updated(page.reload());
    expect([await log(), sent]).toEqual([before, 1]);
    expect(await replyTo(button(/^Hint 2/).click())).toContain("hint 2 of 3");
    await become("Instructor");
    await updated(page.reload());
    expect(await page.getByRole("radio", { name: "Instructor" }).isChecked()).toBe(true);
    expect(await last().innerText()).toContain("Posted in the channel");
    expect(await log()).not.toContain("hint 2");
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
  });

  it("a lecturer rehearses a sheet with two students and an assistant, up to its results", async () => {
    const { page, store, say, box, button, replyTo, updated, become, asStudent, inDialog, log } = await open(PHONE);
    expect(await say(SETUP)).toContain("the switch is at the top");
    await updated(button("Switch to Instructor").click());
    expect(await replyTo(box().press("Enter"))).toContain("The course is set up");
    const course = await store.courses.at(PLACE);
    expect([await store.assignments.list(course), await store.students.list(course)]).toEqual([[], []]);
    await say(ADD);
    await say("/course post");

    await become("Student");
    await asStudent("ada");
    expect(await say("/answer FIK, IK, LIK")).toMatch(/Right/);
    await page.locator("#student").selectOption("Add a student…");
    await page.getByLabel("Name").fill("Ada");
    await inDialog("Send").click();
    expect(await page.getByRole("alert").innerText()).toContain("is here already");
    await page.getByLabel("Name").fill("carla");
    await updated(inDialog("Send").click());
    expect(await log()).not.toContain("FIK, IK, LIK");
    await say("/answer IK");

    await become("Assistant");
    expect(await say("/marks set student:crala exercise:1 points:5 reason:Close")).toContain("Did you mean “carla”?");
    await say("/marks set student:Carla exercise:1 points:5 reason:Close");
    expect(await log()).toContain("binest sent carla a direct message.");
    expect((await store.students.list(course)).map(({ name }) => name).sort()).toEqual(["ada", "carla"]);

    await page.locator("#clock").click();
    await updated(inDialog("Just past the next deadline").click());
    expect(await log()).toMatch(/The clock was moved forward.*Exercise 1.*(closed|results|solution)/is);
    await become("Student");
    expect(await log()).toMatch(/Direct message.*Reason: Close/s);

    await page.getByRole("button", { name: "Start again" }).click();
    await updated(inDialog("Delete the rehearsal").click());
    expect([await log(), await store.courses.at(PLACE)]).toEqual(["", undefined]);
    expect(await page.locator("#student").inputValue()).toBe("student");
  });

  it("a chosen file is in sight and goes with no other command, and ↑ reopens a form that failed", async () => {
    const { page, say, box, button, replyTo, become, inDialog, last, log } = await open(PHONE);
    await become("Instructor");
    await box().fill("/course import");
    await page
      .getByLabel("Attach a file")
      .setInputFiles({ name: "set.csv", mimeType: "text/csv", buffer: Buffer.from("x") });
    expect(await page.getByRole("button", { name: "Remove set.csv" }).isVisible()).toBe(true);
    expect(await say("/plan import")).toContain("or paste its content");
    expect(await log()).not.toContain("set.csv");

    await page.route(/api\/send/, (route) => route.abort(), { times: 1 });
    await button(/^Paste/).click();
    await page.getByRole("dialog").getByRole("textbox").fill("plan: [");
    await inDialog("Send").click();
    await page.getByText("The form still has what you wrote").waitFor();
    expect(await last().innerText()).not.toContain("↑");
    for (const _ of ["the bot was away", "the bot refused it"]) {
      await box().press("ArrowUp");
      expect(await page.getByRole("dialog").getByRole("textbox").inputValue()).toBe("plan: [");
      await replyTo(inDialog("Send").click());
    }
    expect(await box().inputValue()).toBe("");
  });

  it("a student hands in photographs and a PDF from a phone, and the marker alone sees them", async () => {
    const { page, say, button, replyTo, become, asStudent, inDialog, last } = await open(PHONE);
    const widths = () =>
      last()
        .locator("img")
        .evaluateAll((images) => Promise.all(images.map((one) => one.decode().then(() => one.naturalWidth))));
    await become("Instructor");
    await say('/plan import text:"[{ kind: written, prompt: Show it., rubric: 4 for Atoms; 6 for Modalities }]"');
    await say("/course post");
    await become("Student");
    await button("Hand in").click();
    // A phone's camera gives one at a time.
    for (const { name, data } of [await photo(1), await photo(2), await photo(3), pdf()]) {
      await page
        .getByRole("dialog")
        .locator("[type=file]")
        .setInputFiles({ name, buffer: data, mimeType: "image/jpeg" });
    }
    await inDialog("Remove IMG_2.jpg").click();
    await page.getByRole("dialog").getByRole("textbox").fill("By <b>induction</b>.");
    expect(await replyTo(inDialog("Send").click())).toMatch(/2 photographs, 1 PDF and 2 words.*<b>induction/s);
    await asStudent("ada");
    expect(await page.locator("#log img").count()).toBe(0);

    await become("Assistant");
    await say("/marks next");
    expect(await widths()).toEqual([120, 120]);
    expect(await last().getByRole("link").innerText()).toMatch(/\.pdf$/);
    await replyTo(button(/Atoms/).click());
    await replyTo(button("Save 4/10").click());
    expect(await page.locator("#log img").count()).toBe(0);
  });
});

describe("through its routes", () => {
  async function served(options = {}) {
    const bot = await servePage(options);
    onTestFinished(() => bot.server.close());
    const post = async (route, body) => {
      const init = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
      return (await fetch(`${bot.server.url}api/${route}`, init)).json();
    };
    return { ...bot, post, say: (role, text) => post("send", { role, input: { kind: "text", text } }) };
  }

  it("a restart keeps the conversation and the clock, and a move posts each day's exercise on the way", async () => {
    const first = await served();
    await first.say("student", "/exercise");
    const to = Date.now() + 2 * 86_400_000;
    await first.post("clock", { to });
    expect(await first.store.assignments.list(await first.store.courses.at(PLACE))).toHaveLength(3);
    expect((await first.post("clock", { to: Date.now() })).error).toContain("only moves forward");
    const before = await first.post("conversation", { role: "student" });
    const after = await (await served({ store: first.store })).post("conversation", { role: "student" });
    expect(after.entries).toEqual(before.entries);
    expect(after.now).toBeGreaterThanOrEqual(to);
  });

  it("a reload shows the post that fell due while the page was closed", async () => {
    const { say, post } = await served({ clock: Clock.trusting(silent) });
    await say("student", "/exercise");
    vi.useFakeTimers({ now: Date.now() + 86_400_000, toFake: ["Date"] });
    onTestFinished(() => void vi.useRealTimers());
    const { entries } = await post("conversation", { role: "student" });
    expect(entries.at(-1)).toMatchObject({ kind: "post" });
    expect(JSON.stringify(entries.at(-1).message.text)).toContain("Exercise 2");
  });

  it("no sequence of reloads, restarts, posts and unscored buttons makes practice cost anything", async () => {
    const random = new Random(20);
    let bot = await served({ pool: quickPool });
    const { store } = bot;
    await bot.say("student", "/exercise");
    await bot.say("student", "/practice classify");
    const view = () => bot.post("conversation", { role: "student" });
    const moves = [
      view,
      async () => (bot = await served({ store, pool: quickPool })),
      async () => bot.post("clock", { to: (await view()).now + random.pick([0.2, 2, 24]) * 3_600_000 }),
      () => bot.say("student", random.pick(["/answer IK", "/answer a R b", "/hint", "/practice solution"])),
      () => bot.say("student", random.pick(["/answer none", "/hint 1"])),
      async () => {
        const controls = (await view()).entries.flatMap(({ kind, message }) =>
          kind === "reply" ? message.controls : [],
        );
        const { id } = random.pick(controls.filter(({ label }) => /^(Hint|Solution|My practice.*)$/.test(label)));
        return bot.post("send", { role: "student", input: { kind: "control", id } });
      },
    ];
    for (let step = 0; step < 60; step++) expect(await random.pick(moves)()).not.toHaveProperty("error");
    const { assignments, answers, hints } = await contents(store);
    expect([assignments.length > 1, answers, hints]).toEqual([true, [], []]);
  });

  it("a staff command that comes first posts nothing, and a student who asks then gets the lecturer's exercise", async () => {
    const { say, post } = await served();
    expect((await say("instructor", ADD)).posts).toEqual([]);
    expect(await post("posts", {})).toEqual({ posts: [] });
    expect(JSON.stringify((await say("student", "/exercise")).reply.text)).toMatch(/□\((.) ⊃ (.)\) ⊃ ◇\1 ⊃ ◇\2/);
  });
});
