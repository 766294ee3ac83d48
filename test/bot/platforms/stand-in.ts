/** What the two stand-ins share: a server on loopback, a record of what users would see, and faults to inject. */
import { EventEmitter, once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import { type WebSocket, WebSocketServer } from "ws";
import type { z } from "zod";

export interface Person {
  readonly id: string;
  readonly name: string;
  readonly admin?: boolean;
  readonly roles?: readonly string[];
  /** What the platform shows in place of `name`, which is the handle. */
  readonly fullName?: string;
}

export interface SeenFile {
  readonly name: string;
  readonly data: Buffer;
  readonly alt?: string;
}

export interface SeenControl {
  readonly id: string;
  readonly label: string;
  readonly choices?: readonly { readonly label: string; readonly value: string }[];
  /** Several of the choices may be made at once. */
  readonly multiple?: boolean;
}

export interface Content {
  /** With the platform's markup. */
  text: string;
  files: SeenFile[];
  controls: SeenControl[];
}

/** A message as it stands now. */
export interface Seen extends Content {
  readonly id: string;
  readonly channel: string;
  /** The one user who can see it, if it is private. */
  readonly onlyFor?: string;
  /** The thread that it is in. */
  readonly thread?: string;
}

/** One thing that a user did, and what came of it. */
export interface Turn {
  readonly sentAt: number;
  acknowledgedAt?: number;
  readonly messages: Seen[];
  /** The names of the fields of the form that opened. */
  form?: string[];
  /** Delivers the same request once more. */
  repeat(): void;
}

export interface Setting {
  readonly channel?: string;
  readonly thread?: string;
  readonly file?: SeenFile;
  /** When the user sent it, if that was a while before it reaches the bot. */
  readonly sent?: Date;
  /** The request reaches the bot after its time is up. */
  readonly expired?: boolean;
}

export interface Answer {
  readonly status?: number;
  readonly body?: unknown;
  readonly headers?: Record<string, string>;
}

export interface Fault extends Answer {
  readonly times?: number;
  /** Spoils the first call of each so many. */
  readonly every?: number;
  /** The request takes effect, and only its answer is spoilt. */
  readonly tookEffect?: boolean;
  /** The connection breaks, with no answer at all. */
  readonly reset?: boolean;
}

export interface Incoming {
  readonly method: string;
  readonly url: URL;
  readonly authorization?: string;
  /** The body, to be read as JSON or as a form. */
  readonly body: Response;
}

export type Args = Readonly<Record<string, string | number | boolean>>;

export abstract class StandIn {
  /** Each way in which the bot broke the platform's rules. It should stay empty. */
  readonly violations: string[] = [];
  readonly messages = new Set<Seen>();
  /** How often each route was called, such as `POST /api/chat.postMessage`. */
  readonly calls: string[] = [];
  /** The time allowed for an acknowledgement. Tests on a busy machine raise it. */
  deadlineMs = 3000;
  /** The platform's own clock. */
  now = (): number => Date.now();
  protected origin = "";
  protected readonly sockets = new WebSocketServer({ noServer: true });
  private readonly changes = new EventEmitter().setMaxListeners(0);
  private readonly faults: { readonly route: RegExp; readonly fault: Fault; left: number; met: number }[] = [];
  private readonly server = createServer((request, response) => void this.serve(request, response));

  abstract readonly channel: string;
  /** The settings that point a bot here. */
  abstract get environment(): Record<string, string>;
  abstract command(person: Person, name: string, args?: Args, setting?: Setting): Turn;
  /** Presses a button, or chooses a value from a menu. */
  abstract press(person: Person, message: Seen, control: SeenControl, value?: string, setting?: Setting): Turn;
  /** Chooses several values, in as many steps as the platform needs. */
  abstract choose(person: Person, message: Seen, control: SeenControl, values: string[]): Promise<Turn>;
  /** Picks an entry from the menu of a message that has this text. */
  abstract onMessage(person: Person, label: string, text: string, setting?: Setting): Turn;
  /** The channel of a person's direct messages with the bot. */
  abstract directChannel(person: Person): string;
  /** Sends the form that a turn opened. Its picker gets these files, or else the one of the turn's setting. */
  abstract submit(opened: Turn, fields: Record<string, string>, files?: readonly SeenFile[]): Turn;
  /** Types a line into the app, as a user does. */
  abstract type(person: Person, line: string, setting?: Setting): Turn;
  protected abstract route(request: Incoming): Promise<Answer>;
  protected abstract welcome(socket: WebSocket): void;

  async listen(): Promise<this> {
    this.server.on("upgrade", (request, socket, head) =>
      this.sockets.handleUpgrade(request, socket, head, (accepted) => {
        accepted.on("error", () => accepted.terminate());
        this.welcome(accepted);
        accepted.on("message", () => this.changes.emit("change"));
        accepted.on("close", () => this.changes.emit("change"));
        this.changes.emit("change");
      }),
    );
    this.server.keepAliveTimeout = 120_000;
    await once(this.server.listen(0, "127.0.0.1", 2048), "listening");
    const address = this.server.address();
    this.origin = `http://127.0.0.1:${typeof address === "object" && address?.port}`;
    return this;
  }

  async close(): Promise<void> {
    this.drop();
    this.server.close();
    this.server.closeAllConnections();
    await once(this.server, "close");
  }

  get connections(): number {
    return this.sockets.clients.size;
  }

  /** Cuts every socket, as a failing network does. */
  drop(): void {
    for (const socket of this.sockets.clients) socket.terminate();
  }

  /** Spoils the next calls whose method and path match. */
  fail(route: RegExp, fault: Fault): void {
    this.faults.push({ route, fault, left: fault.times ?? (fault.every ? Number.POSITIVE_INFINITY : 1), met: 0 });
  }

  mend(): void {
    this.faults.length = 0;
  }

  count(route: RegExp): number {
    return this.calls.filter((call) => route.test(call)).length;
  }

  /** Waits until `look` finds something. */
  async until<T>(look: () => T, timeoutMs = 60_000): Promise<Exclude<NonNullable<T>, false>> {
    return new Promise((resolve, reject) => {
      const settle = (finish: () => void): void => {
        clearTimeout(timer);
        this.changes.off("change", check);
        finish();
      };
      const check = (): void => {
        try {
          const found = look();
          if (found) settle(() => resolve(found as Exclude<NonNullable<T>, false>));
        } catch (error) {
          settle(() => reject(error));
        }
      };
      const timer = setTimeout(() => {
        const texts = [...this.messages].slice(-3).map(({ text }) => text);
        settle(() =>
          reject(new Error(`Waited in vain for ${look}\n${[...this.violations, ...texts].join("\n---\n")}`)),
        );
      }, timeoutMs).unref();
      this.changes.on("change", check);
      check();
    });
  }

  /** The value, if it keeps to the platform's limits. */
  protected checked<T>(schema: z.ZodType<T>, value: unknown): T {
    const { data, error } = schema.safeParse(value);
    if (error) throw new Error(error.issues.map(({ path, message }) => `${path.join(".")}: ${message}`).join("; "));
    return data;
  }

  /** How the platform answers a request that breaks its rules. */
  protected abstract rejection(): Answer;

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method = "GET", headers } = request;
    const url = new URL(request.url ?? "/", this.origin);
    const call = `${method} ${decodeURIComponent(url.pathname)}`;
    const bytes = await buffer(request).catch(() => undefined);
    if (!bytes) return;
    this.calls.push(call);
    const injected = this.faults.find(
      (each) => each.left > 0 && each.route.test(call) && each.met++ % (each.fault.every ?? 1) === 0,
    );
    if (injected) injected.left--;
    let answer: Answer = {};
    if (!injected || injected.fault.tookEffect) {
      const body = new Response(bytes, { headers: { "content-type": headers["content-type"] ?? "" } });
      answer = await this.route({ method, url, authorization: headers.authorization, body }).catch((error) => {
        this.violations.push(`${call}: ${error.message}`);
        return this.rejection();
      });
    }
    const { status = 200, body, headers: extra } = injected?.fault ?? answer;
    response.setHeader("date", new Date(this.now()).toUTCString());
    if (injected?.fault.reset) request.socket.resetAndDestroy();
    else if (body === undefined) response.writeHead(status, extra).end();
    else if (Buffer.isBuffer(body)) response.writeHead(status, { "content-length": body.length, ...extra }).end(body);
    else response.writeHead(status, { "content-type": "application/json", ...extra }).end(JSON.stringify(body));
    this.changes.emit("change");
  }
}

/** The apps do not let a form be sent with too many files, or without one that it requires. */
export function checkPicked(files: readonly SeenFile[], least: number, most: number): void {
  if (files.length < least || files.length > most) throw new Error(`The form takes ${least} to ${most} files.`);
}

export function isUnique(values: readonly string[]): boolean {
  return new Set(values).size === values.length;
}
