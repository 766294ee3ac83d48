/** Serves the local chat page, on loopback only. */
import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer, type IncomingMessage } from "node:http";
import { createRequire } from "node:module";
import { extname } from "node:path";
import type { Logger } from "pino";
import type { Core } from "../../core/port.js";
import { Chat, type Rehearsal } from "./chat.js";
import { json, Refusal, type Response, readJson, readWithFiles, refuseForeign, send } from "./http.js";

export interface PageOptions {
  readonly bot: Core;
  readonly rehearsal: Rehearsal;
  /** 0 takes any free port. */
  readonly port: number;
  readonly log: Logger;
  /** Served at /health. */
  readonly health?: () => Promise<{ readonly ok: boolean }>;
}

export interface Page {
  readonly url: string;
  /** Stops listening, and waits for the replies in hand. */
  close(): Promise<void>;
}

type Route = (request: IncomingMessage) => Response | Promise<Response>;

// Only the compiled scripts are in dist/, and only the source tree has the other files.
const ROOT = new URL(import.meta.url.endsWith(".ts") ? "../../../" : "../../../../", import.meta.url);
const PUBLIC = new URL("bot/platforms/page/public/", ROOT);
const SCRIPTS = new URL("dist/bot/platforms/page/browser/", ROOT);

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".ttf": "font/ttf",
};

function file(path: URL | string): Route {
  return async () => ({ type: TYPES[extname(String(path))] ?? "text/plain", body: await readFile(path) });
}

async function filesIn(folder: URL): Promise<[string, Route][]> {
  return (await readdir(folder)).map((name) => [`GET /${name}`, file(new URL(name, folder))]);
}

/** Rejects with the error of `listen` if the port cannot be had. */
export async function startPage({ bot, port, log, health, rehearsal }: PageOptions): Promise<Page> {
  const chat = await Chat.open(bot, rehearsal);
  const change =
    (make: (body: unknown) => Promise<void>): Route =>
    async (request) => {
      await make(await readJson(request));
      return json({});
    };
  const routes = new Map<string, Route>([
    ...(await filesIn(PUBLIC)),
    ...(await filesIn(SCRIPTS)),
    ["GET /", file(new URL("index.html", PUBLIC))],
    ["GET /symbols.ttf", file(createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"))],
    ["GET /api/commands", () => json(chat.commands())],
    ["POST /api/send", async (request) => json(await chat.answer(...(await readWithFiles(request))))],
    ["POST /api/posts", async () => json(await chat.news())],
    ["POST /api/conversation", async (request) => json(await chat.update(await readJson(request)))],
    ["POST /api/students", change((body) => chat.addStudent(body))],
    ["POST /api/clock", change((body) => chat.moveClock(body))],
    ["POST /api/restart", change(() => chat.startAgain())],
  ]);
  if (health) routes.set("GET /health", () => health().then((state) => json(state, state.ok ? 200 : 503)));

  async function respond(request: IncomingMessage): Promise<Response> {
    try {
      refuseForeign(request);
      const route = routes.get(`${request.method === "HEAD" ? "GET" : request.method} ${request.url?.split("?")[0]}`);
      if (!route) throw new Refusal(404, "There is no such page. The chat is at /.");
      return await route(request);
    } catch (error) {
      if (error instanceof Refusal) return json({ error: error.message }, error.status);
      log.error({ err: error }, "the local page could not answer a request");
      return json({ error: "Something went wrong in the bot. Its terminal says what." }, 500);
    }
  }

  const replies = new Set<Promise<unknown>>();
  const server = createServer(async (request, response) => {
    const sent = new Promise((resolve) => response.once("close", resolve));
    request.once("end", () => {
      replies.add(sent);
      void sent.then(() => replies.delete(sent));
    });
    send(response, await respond(request));
    request.resume();
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = server.address();
  return {
    url: `http://127.0.0.1:${typeof address === "object" ? address?.port : port}/`,
    async close() {
      server.close();
      await Promise.all(replies);
      // A browser keeps spare connections open, which would hold the process.
      server.closeAllConnections();
    },
  };
}
