import { once } from "node:events";
import { createServer } from "node:http";
import { InputError } from "../../prover/base/errors.js";

/** `ok` only if every part is. It holds nothing about any course or user. */
export interface Health {
  readonly ok: boolean;
  readonly uptimeSeconds: number;
  readonly parts: Readonly<Record<string, boolean>>;
}

export interface Listener {
  readonly url: string;
  close(): Promise<void>;
}

const USUAL_PORT = 3000;

/** Answers `GET /health` with 200 or 503. */
export async function serveHealth(health: () => Promise<Health>, host: string, port: number): Promise<Listener> {
  const server = createServer(async ({ url = "" }, response) => {
    const report = /^\/healthz?(\?|$)/.test(url) ? await health() : undefined;
    const status = report ? (report.ok ? 200 : 503) : 404;
    response.writeHead(status, { "content-type": "application/json", "cache-control": "no-store" });
    response.end(
      JSON.stringify(report ?? { error: "Only /health is served. The local page runs when no tokens are set." }),
    );
  });
  await once(server.listen(port, host), "listening");
  const address = server.address();
  return {
    url: `http://${host.includes(":") ? `[${host}]` : host}:${typeof address === "object" ? address?.port : port}/health`,
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, "close");
    },
  };
}

/** Listens on the port that was asked for. If none was, another program on the usual one is no reason to stop. */
export async function onPort(port: number | undefined, listen: (port: number) => Promise<Listener>): Promise<Listener> {
  try {
    return await listen(port ?? USUAL_PORT);
  } catch (error) {
    const code = error instanceof Error && "code" in error ? error.code : undefined;
    if (code === "EADDRINUSE" && port === undefined) return listen(0);
    if (code === "EADDRINUSE")
      throw new InputError(`Port ${port} is in use. Stop what uses it, or set PORT to another.`);
    if (code === "EACCES") throw new InputError(`This user may not use port ${port}. Set PORT to 1024 or more.`);
    if (code === "EADDRNOTAVAIL" || code === "ENOTFOUND" || code === "EAI_AGAIN") {
      throw new InputError("HEALTH_HOST is not an address of this machine. Use 127.0.0.1, or 0.0.0.0 for all.");
    }
    throw error;
  }
}
