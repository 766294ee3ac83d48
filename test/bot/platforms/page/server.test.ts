import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { pino } from "pino";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { type Page, startPage } from "../../../../bot/platforms/page/server.js";
import { pageRehearsal } from "../../../../bot/service/rehearsal.js";
import { testBot } from "../../../support/bot.js";

const log = pino({ level: "silent" });
let bot: Awaited<ReturnType<typeof testBot>>;
let page: Page;
beforeAll(async () => {
  bot = await testBot();
  page = await startPage({
    rehearsal: pageRehearsal(bot.core),
    bot: bot.core,
    port: 0,
    log,
    health: async () => ({ ok: false }),
  });
});
afterAll(() => page.close());

async function call(path: string, headers = {}, body?: string) {
  const method = body === undefined ? "GET" : "POST";
  const sending = request(page.url, { path, method, headers: { "content-type": "application/json", ...headers } });
  const [response] = await once(sending.end(body), "response");
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

const message = (text: string, more = {}) =>
  JSON.stringify({ role: "student", input: { kind: "text", text }, ...more });

describe("the page's server", () => {
  it("serves its own files on loopback, under a policy that allows no others", async () => {
    expect(page.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    const { status, headers } = await call("/?from=readme", { host: "localhost:8080" });
    expect(status).toBe(200);
    expect(headers["content-security-policy"]).toMatch(/default-src 'none'.*frame-ancestors 'none'/);
    expect((await call("/../server.ts")).status).toBe(404);
    expect((await call("/health")).status).toBe(503);
  });

  it.each([
    { host: "other.example" },
    { host: "localhost.other.example" },
    { origin: "http://other.example" },
    { origin: "http://127.0.0.1:1" },
    { origin: "null" },
  ])("refuses the header %j", async (headers) => {
    expect((await call("/", headers)).status).toBe(403);
    expect((await call("/api/send", headers, message("/prove p"))).status).toBe(403);
  });

  it("refuses a body that is not what the page sends", async () => {
    expect((await call("/api/send", { "content-type": "text/plain" }, message("/prove p"))).status).toBe(415);
    expect((await call("/api/send", {}, "{")).status).toBe(400);
    expect((await call("/api/send", {}, message("/prove p", { role: "dean" }))).status).toBe(400);
    expect((await call("/api/send", {}, message("p".repeat(4 << 20)))).status).toBe(413);
  });

  it("cannot reach a real course", async () => {
    const place = { platform: "discord", server: "local", channel: "page" } as const;
    const real = await bot.say("/prove p -> p", { place, user: "instructor" });
    const input = { kind: "control", id: real.controls?.[0].id };
    const { body } = await call("/api/send", {}, JSON.stringify({ role: "instructor", place, input }));
    expect(JSON.parse(body).reply).toMatchObject({ failed: true, text: [expect.stringMatching(/another channel/)] });
  });

  it("says when the port is taken", async () => {
    const port = Number(new URL(page.url).port);
    const { core } = await testBot();
    await expect(startPage({ rehearsal: pageRehearsal(core), bot: core, port, log })).rejects.toMatchObject({
      code: "EADDRINUSE",
    });
  });
});
