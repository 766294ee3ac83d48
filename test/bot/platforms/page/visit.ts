import { pino } from "pino";
import { type Browser, chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { startPage } from "../../../../bot/platforms/page/server.js";
import { pageRehearsal } from "../../../../bot/service/rehearsal.js";
import { testBot } from "../../../support/bot.js";
import { needs, program } from "../../../support/needs.js";

const executablePath = program("chromium", "chromium-browser", "google-chrome");

export const chromiumFound = needs("chromium", executablePath);

export const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };
export const DESKTOP = { viewport: { width: 1280, height: 800 } };

export async function servePage(options = {}, port = 0) {
  const bot = await testBot(options);
  const log = pino({ level: "error" });
  return { ...bot, server: await startPage({ rehearsal: pageRehearsal(bot.core), bot: bot.core, port, log }) };
}

/** Gives a way to open the page of a fresh bot. A test fails if a script on the page does. */
export function useBrowser() {
  const problems: string[] = [];
  let browser: Browser;
  beforeAll(async () => {
    const loopbackOnly = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
    browser = await chromium.launch({ executablePath, args: loopbackOnly });
  });
  afterEach(() => expect(problems.splice(0)).toEqual([]));
  afterAll(() => browser?.close());

  return async function visit(device, options = {}) {
    const { core, store, server } = await servePage(options);
    const page = await browser.newPage(device);
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => {
      if (message.type() === "error" && !message.text().startsWith("Failed to load")) problems.push(message.text());
    });
    const box = () => page.getByRole("textbox", { name: "Command" });
    const last = () => page.locator("article.bot:not(.waiting)").last();

    /** Does something after which the page fetches the conversation. */
    async function updated(action: Promise<unknown>) {
      const [response] = await Promise.all([page.waitForResponse(/api\/conversation/), action]);
      await response.finished();
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
    }

    /** The text of the reply to an action. */
    async function replyTo(action: Promise<unknown>) {
      await Promise.all([page.waitForResponse(/api\/send/), action]);
      await page.locator(".waiting").waitFor({ state: "detached" });
      return last().innerText();
    }

    await updated(page.goto(server.url));
    return {
      ...{ page, core, store, server, box, last, updated, replyTo },
      button: (name: string | RegExp) => last().getByRole("button", { name, exact: true }),
      inDialog: (name: string) => page.getByRole("dialog").getByRole("button", { name }),
      log: () => page.locator("#log").innerText(),
      become: (role: string) => updated(page.getByRole("radio", { name: role }).check()),
      asStudent: (name: string) => updated(page.locator("#student").selectOption(name)),
      async say(text: string) {
        await box().fill(text);
        return replyTo(box().press("Enter"));
      },
      async close() {
        await page.close();
        await server.close();
      },
    };
  };
}
