/** The page's rules for requests and responses. */
import type { IncomingMessage, ServerResponse } from "node:http";
import type { SentFile } from "../../core/port.js";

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
const LARGEST_FORM_MB = 80;

export async function readJson(request: IncomingMessage): Promise<unknown> {
  if (!/^application\/json\b/i.test(request.headers["content-type"] ?? "")) {
    throw new Refusal(415, "Send the request as application/json.");
  }
  const body = await bodyOf(request, LARGEST_BODY, "That is too large: a request may have 2 MB. Send a smaller one.");
  return parsed(body.toString());
}

/** JSON alone, or a form that has it as `sent`, beside files. */
export async function readWithFiles(request: IncomingMessage): Promise<[json: unknown, files: SentFile[]]> {
  const type = request.headers["content-type"] ?? "";
  if (!/^multipart\/form-data\b/i.test(type)) return [await readJson(request), []];
  const tooLarge = `Those files have more than ${LARGEST_FORM_MB} MB together. Send fewer at a time.`;
  const body = await bodyOf(request, LARGEST_FORM_MB * 1e6, tooLarge);
  const form = await new globalThis.Response(body, { headers: { "content-type": type } }).formData().catch(() => {
    throw new Refusal(400, "The files did not arrive whole. Send them again.");
  });
  const files = form.getAll("file").filter((file) => typeof file !== "string");
  return [
    parsed(String(form.get("sent"))),
    files.map((file) => ({
      name: file.name,
      size: file.size,
      fetch: async () => Buffer.from(await file.arrayBuffer()),
    })),
  ];
}

async function bodyOf(request: IncomingMessage, mostBytes: number, tooLarge: string): Promise<Buffer<ArrayBuffer>> {
  const chunks: Buffer[] = [];
  let size = 0;
  // Leaving the loop must not close the socket, or the refusal could not be sent.
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > mostBytes) throw new Refusal(413, tooLarge);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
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
