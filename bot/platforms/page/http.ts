/** The page's rules for requests and responses. */
import type { IncomingMessage, ServerResponse } from "node:http";

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const HEADERS = {
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "x-content-type-options": "nosniff",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "same-origin",
  "cache-control": "no-store",
};

/** Another site must not reach the page, whether by its own scripts or by a name of its own that points here. */
export function refuseForeign({ headers: { host = "", origin } }: IncomingMessage): void {
  if (!/^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i.test(host)) {
    throw new Refusal(403, "This page answers only at localhost or 127.0.0.1. Open it there.");
  }
  if (origin !== undefined && origin.toLowerCase() !== `http://${host.toLowerCase()}`) {
    throw new Refusal(403, "This page takes no requests from other sites.");
  }
}

/** A file of 2 MB in base64, with its command. */
const LARGEST_BODY = 3 << 20;

export async function readJson(request: IncomingMessage): Promise<unknown> {
  if (!/^application\/json\b/i.test(request.headers["content-type"] ?? "")) {
    throw new Refusal(415, "Send the request as application/json.");
  }
  const chunks: Buffer[] = [];
  let size = 0;
  // Leaving the loop must not close the socket, or the refusal could not be sent.
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > LARGEST_BODY) throw new Refusal(413, "That is too large: a file may have 2 MB. Send a smaller one.");
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal(400, "The request is not JSON. Reload the page.");
  }
}

export interface Response {
  readonly status?: number;
  readonly type: string;
  readonly body: string | Uint8Array;
}

export function json(value: unknown, status = 200): Response {
  return { status, type: "application/json; charset=utf-8", body: JSON.stringify(value) };
}

export function send(response: ServerResponse, { status = 200, type, body }: Response): void {
  response.writeHead(status, { ...HEADERS, "content-type": type, "content-length": Buffer.byteLength(body) }).end(body);
}
