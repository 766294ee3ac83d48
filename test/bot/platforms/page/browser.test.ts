import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { showModel } from "../../../../prover/notation/model.js";
import { parseFormula } from "../../../../prover/notation/parse.js";
import { teach } from "../../../../prover/teach.js";
import { chromiumFound, PHONE, useBrowser } from "./visit.js";

describe.runIf(chromiumFound)("the page in a browser", () => {
  const visit = useBrowser();
  // biome-ignore lint/suspicious/noImplicitAnyLet: set once, before the tests.
  let page, core, box, last, button, replyTo, say, close;

  beforeAll(async () => {
    ({ page, core, box, last, button, replyTo, say, close } = await visit(PHONE));
  });
  afterAll(() => close());

  it("gives today's exercise at a press, which a student can answer", async () => {
    await replyTo(page.getByRole("button", { name: "Today's exercise" }).click());
    expect(await last().innerText()).toMatch(/Exercise 1.*countermodel in IPL/s);
    const verdict = teach(parseFormula(await last().locator("code").first().innerText()), "IPL", { work: 1e6 });
    const { model } = verdict.verdict === "invalid" ? verdict.countermodel : expect.unreachable();
    await button("Answer").click();
    await page.getByLabel("Your answer").fill(showModel(model));
    expect(await replyTo(page.getByRole("dialog").getByRole("button", { name: "Send" }).click())).toMatch(
      /Right, and as small as it can be/,
    );
  });

  it.each([
    ["/prove [](p|q) -> <>p | []q", "Valid in LIK", /derivation/i],
    ["/countermodel (<>p -> []q) -> [](p -> q)", "Invalid in LIK", /countermodel/i],
  ])("draws %s, within a phone's width", async (command, verdict, alt) => {
    expect(await say(command)).toContain(verdict);
    const picture = last().getByAltText(alt);
    expect(
      await picture.evaluate((image: HTMLImageElement) => image.decode().then(() => image.naturalWidth)),
    ).toBeGreaterThan(300);
    expect(await page.locator("main").evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
  });

  it("downloads an export", async () => {
    await say("p -> p");
    await replyTo(button("LaTeX").click());
    const [download] = await Promise.all([page.waitForEvent("download"), last().getByRole("link").click()]);
    expect(download.suggestedFilename()).toBe("derivation.tex");
    expect(readFileSync(await download.path(), "utf8")).toContain("\\end{document}");
  });

  it("helps with typing: suggestions, symbols and history", async () => {
    await box().pressSequentially("/pro");
    await box().press("Tab");
    await box().pressSequentially("logic:FI");
    await box().press("Enter");
    await page.getByRole("button", { name: "box" }).click();
    await page.getByRole("button", { name: "true" }).click();
    expect(await replyTo(box().press("Enter"))).toContain("Valid in FIK: □⊤");
    await box().press("ArrowUp");
    expect(await box().inputValue()).toBe("/prove logic:FIK □⊤");
  });

  it("shows typed markup as text", async () => {
    expect(await say("/<b>bold</b>")).toContain("/<b>bold</b>");
    expect(await page.locator("#log b").count()).toBe(0);
  });

  it("plays a derivation through in one message", async () => {
    await say("/derive [](p & q) -> []p");
    const messages = await page.locator("article").count();
    let text = await replyTo(last().getByRole("combobox").first().selectOption({ index: 1 }));
    for (let step = 0; step < 10 && !text.includes("Derived in LIK"); step++) {
      await replyTo(button("Hint").click());
      text = await replyTo(button(/^Apply \(/).click());
    }
    expect(text).toContain("Derived in LIK");
    expect(await page.locator("article").count()).toBe(messages);
  });

  it("shows a post that comes of its own accord, and sends several choices from its menu", async () => {
    const choices = ["[]p", "-> []p", "& q"].map((value) => ({ label: `Part ${value}`, value }));
    const menu = { kind: "menu", label: "Choose all", option: "formula", choices, multiple: true } as const;
    const post = { text: ["A late post"], controls: [{ ...menu, call: { command: "prove", args: {} } }] };
    await core.post({ platform: "rehearsal", server: "local", channel: "page" }, post, { key: "late" });
    await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
    await page.getByText("A late post").waitFor();
    await button("Choose all").click();
    const send = page.getByRole("dialog").getByRole("button", { name: "Send" });
    expect(await send.isDisabled()).toBe(true);
    for (const name of ["Part & q", "Part []p"]) await page.getByRole("checkbox", { name }).check();
    expect(await replyTo(send.click())).toContain("[]p,& q");
  });

  it("lets only the instructor import a file", async () => {
    expect(await say("/course status")).toMatch(/Only this course's instructors/);
    await page.getByRole("radio", { name: "Instructor" }).check();
    await box().fill("/course import");
    const buffer = Buffer.from("kind,formula\nclassify,[](p | q) -> <>p | []q\n");
    await page.getByLabel("Attach a file").setInputFiles({ name: "set.csv", mimeType: "text/csv", buffer });
    expect(await replyTo(box().press("Enter"))).toMatch(/1 exercise/);
  });
});
