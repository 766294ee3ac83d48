/** The one way from a request to a reply, whichever platform it came from. */
import { randomUUID } from "node:crypto";
import type { Logger } from "pino";
import { isDirect, type Place } from "../../exercises/core/place.js";
import type { Course } from "../../exercises/course/course.js";
import { ownerKey } from "../../exercises/store/chat.js";
import { StoreUnavailable } from "../../exercises/store/database.js";
import type { Store } from "../../exercises/store/store.js";
import { InputError } from "../../prover/base/errors.js";
import { type Dialect, dialectOf, PAPER_DIALECT } from "../../prover/notation/dialect.js";
import { notesOnLogics } from "../../prover/notation/namesakes.js";
import { checkArguments } from "./arguments.js";
import { howToPublish, mayHaveLostText, Unconfirmed, withReason } from "./bare.js";
import { Clock } from "./clock.js";
import type { ArgsOf, Command, Context, Options, Suggestion } from "./command.js";
import { acknowledgementOf, callOf, loadControl, saveControls } from "./controls.js";
import { type ChannelCheck, type Delivery, Receipt, Undelivered } from "./delivery.js";
import { asInServer, noteVisit, type Redirect, visits } from "./direct.js";
import { Downloads } from "./files.js";
import { Gate } from "./gate.js";
import { NoticeSender, queueNotices } from "./notices.js";
import type { Acknowledgement, Core, Duty, Input, Outlet, Request } from "./port.js";
import type { Call, Form, Menu, Outgoing, Reply } from "./reply.js";
import { choicesFor, narrowed } from "./suggestions.js";
import { ifAvailable, within } from "./timeout.js";
import { parseTyped } from "./typed.js";
import type { Notice } from "./user.js";
import { speaking, type Work } from "./work/jobs.js";
import { Overrun, type Pool } from "./work/protocol.js";

export interface CoreOptions {
  readonly store: Store;
  readonly log: Logger;
  readonly pool: Pool;
  readonly commands: readonly Command[];
  readonly duties: readonly Duty[];
  /** Whether this user may use a command that is for instructors only. */
  isInstructor(context: Context, command: Command): Promise<boolean>;
  readonly redirect?: Redirect;
  readonly clock?: Clock;
}

export function createCore(options: CoreOptions): Core {
  return new CommandCore(options);
}

const CHECK_MS = 10_000;
/** A form has 3 seconds to open. */
const RIGHTS_MS = 500;

class NotStaff extends InputError {}

/** What the log says of a request. It holds nothing that the user wrote. */
interface Trace {
  readonly request: string;
  readonly platform: Place["platform"];
  command?: string;
}

class CommandCore implements Core {
  readonly store: Store;
  readonly commands: readonly Command[];
  readonly duties: readonly Duty[];
  readonly work: Work;
  readonly clock: Clock;
  private readonly senders = new Map<Place["platform"], NoticeSender>();
  /** The requests that a post of results should wait for. */
  private readonly inHand = new Map<Request, Promise<unknown>>();
  private readonly outlets = new Map<Place["platform"], Outlet>();
  private readonly gate = new Gate();
  private readonly downloads = new Downloads();

  constructor(private readonly options: CoreOptions) {
    this.store = options.store;
    this.commands = options.commands;
    this.duties = options.duties;
    this.clock = options.clock ?? new Clock(options.log);
    this.work = options.pool.workFor("the bot");
  }

  acknowledgement(input: Input): Acknowledgement {
    if (input.kind === "control") return acknowledgementOf(input);
    try {
      const call = this.callIn(input);
      const command = this.commandNamed(call.command);
      const secret = isPrivate(command, checkArguments(command, call.args)) || mayHaveLostText(command, input);
      return secret ? "private" : "public";
    } catch {
      // `handle` meets the same fault, and reports it in private.
      return "private";
    }
  }

  async form(request: Request): Promise<Form | Menu | Outgoing> {
    const trace: Trace = { request: request.id, platform: request.place.platform };
    try {
      const id = request.input.kind === "control" ? request.input.id : "";
      const { control, place } = await loadControl(this.store, id, request);
      if (control.kind === "button") throw new InputError("This button has no form. Type the command again.");
      await this.authorize(this.commandNamed(control.call.command), this.contextOf(request, place));
      return control;
    } catch (error) {
      return this.failure(error, trace);
    }
  }

  async mayUse(request: Request, command: Command): Promise<boolean> {
    if (!command.instructorsOnly) return true;
    const asking = this.options.isInstructor(this.contextOf(request, request.place), command);
    return within(RIGHTS_MS, asking, true).catch(() => true);
  }

  async handle(request: Request): Promise<Outgoing | undefined> {
    const { id, at, place, user } = request;
    const trace: Trace = { request: id, platform: place.platform };
    const delivery = `request ${place.platform} ${id}`;
    if (this.gate.isRepeat(delivery)) return undefined;
    const started = performance.now();
    const replying = this.gate
      .admit(ownerKey({ place, userId: user.id }), async () => {
        const first = await ifAvailable(this.store.claims.claim(delivery, at));
        return first === false ? undefined : this.answer(request, trace);
      })
      .catch((error) => this.failure(error, trace));
    this.inHand.set(request, replying);
    const reply = await replying;
    this.inHand.delete(request);
    const outcome = reply?.failed ? "refused" : "answered";
    this.options.log.info(
      { ...trace, outcome: reply ? outcome : "repeated", ms: Math.round(performance.now() - started) },
      "request",
    );
    return reply;
  }

  async suggest(request: Request, option: string): Promise<Suggestion[]> {
    const offered = async (): Promise<Suggestion[]> => {
      const { call } = await this.resolve(request);
      const command = this.commandNamed(call.command);
      const declared = command.options[option];
      const typed = String(call.args[option] ?? "");
      if (!declared.suggest) return choicesFor(declared, typed);
      const target = await this.targetOf(request, command, call, request.place);
      if ("text" in target) return [];
      const context = this.contextOf(request, target);
      await this.authorize(command, context);
      return narrowed(await declared.suggest(context), typed);
    };
    return (await ifAvailable(offered()).catch(() => undefined)) ?? [];
  }

  serving({ settings }: Course): Core {
    return Object.assign(Object.create(this), { work: speaking(this.work, () => dialectOf(settings)) });
  }

  connect(outlet: Outlet): void {
    const { store, log } = this.options;
    this.outlets.set(outlet.platform, outlet);
    void this.senders.get(outlet.platform)?.stop();
    const dependencies = { store, log, now: () => this.clock.now(), send: this.sendDirectly.bind(this) };
    this.senders.set(outlet.platform, new NoticeSender(outlet, dependencies));
  }

  platforms(): Place["platform"][] {
    return [...this.outlets.keys()];
  }

  async post(place: Place, reply: Reply, delivery: Delivery): Promise<void> {
    if (isConfidential(reply)) throw new Error("A post cannot hold a student's file.");
    const outlet = this.outletFor(place);
    const post = await saveControls(this.store, { ...reply, private: false }, { place, at: this.clock.now() });
    await outlet.post(place, post, delivery, await Receipt.open(this.store, place, delivery));
  }

  async tell(place: Place, userId: string, reply: Reply): Promise<void> {
    try {
      await this.sendDirectly(place, userId, reply);
    } catch (error) {
      if (!(error instanceof Undelivered) || error.lasting) throw error;
      await this.notify(place, [{ userId, key: randomUUID(), reply }]);
      throw new Undelivered(`${error.message} I will keep trying.`, false, { cause: error });
    }
  }

  async notify(place: Place, notices: readonly Notice[]): Promise<void> {
    await queueNotices(this.store, place, notices, this.clock.now());
    await this.senders.get(place.platform)?.wake();
  }

  async answered(by: Date): Promise<void> {
    await Promise.all([...this.inHand].flatMap(([{ at }, reply]) => (at <= by ? reply : [])));
  }

  async close(): Promise<void> {
    await this.gate.close();
    await Promise.all([...this.senders.values()].map((sender) => sender.stop()));
    await this.options.pool.close();
  }

  private async sendDirectly(place: Place, userId: string, reply: Reply): Promise<void> {
    const outlet = this.outletFor(place);
    const at = this.clock.now();
    await outlet.tell(
      place,
      userId,
      await saveControls(this.store, { ...reply, private: true }, { place, userId, at }),
    );
  }

  private async answer(request: Request, trace: Trace): Promise<Outgoing> {
    const { call, place: named } = await this.resolve(request);
    const command = this.commandNamed(call.command);
    trace.command = command.name;
    if (!command.inCourse && !command.instructorsOnly) this.inHand.delete(request);
    const place = await this.targetOf(request, command, call, named);
    if ("text" in place) return this.outgoing({ ...place, private: true }, request, request.place, trace);
    const asSent = this.contextOf(request, place);
    await this.authorize(command, asSent);
    const context = { ...asSent, user: await asInServer(asSent), bare: mayHaveLostText(command, request.input) };
    if (command.inCourse || command.instructorsOnly) await noteVisit(context, request.channelName);
    const values = await this.withPeopleIdentified(command, checkArguments(command, call.args), place);
    const args = { ...values, ...(await this.downloads.argumentFor(command, request.files ?? [])) };
    const answer = await command.run(context, args as ArgsOf<Options>).catch((error) => {
      if (error instanceof Unconfirmed) return withReason(command, error.question);
      throw error;
    });
    const secret =
      answer.private || isConfidential(answer) || request.input.kind === "control" || isPrivate(command, values);
    const notes = notesOnLogics(String(call.args.logic ?? ""));
    const text = [...answer.text, ...notes, ...(context.bare && !secret ? ["", howToPublish(command)] : [])];
    return this.outgoing({ ...answer, text, private: secret || context.bare }, request, place, trace);
  }

  private async withPeopleIdentified(command: Command, args: Call["args"], place: Place): Promise<Call["args"]> {
    const outlet = this.outlets.get(place.platform);
    const identified = { ...args };
    for (const [name, value] of Object.entries(args)) {
      if (command.options[name].type === "user" && outlet?.identify)
        identified[name] = await outlet.identify(`${value}`);
    }
    return identified;
  }

  /** The channel that a request acts on, or the reply that asks which. A control has `named` its own already. */
  private async targetOf(request: Request, command: Command, call: Call, named: Place): Promise<Place | Reply> {
    if (!this.options.redirect || !command.inCourse || !isDirect(named)) return named;
    const context = this.contextOf(request, named);
    return this.options.redirect(context, { command, call, visits: () => visits(context) });
  }

  private async outgoing(reply: Reply, { user, at }: Request, place: Place, trace: Trace): Promise<Outgoing> {
    const saved = await ifAvailable(saveControls(this.store, reply, { place, userId: user.id, at }));
    if (saved) return saved;
    this.options.log.warn(trace, "the controls of a reply could not be stored");
    return { ...reply, text: [...reply.text, "No buttons this time: the database is not answering."], controls: [] };
  }

  private async authorize(command: Command, context: Context): Promise<void> {
    if (command.instructorsOnly && !(await this.options.isInstructor(context, command))) {
      const advice = "If you teach it, an admin can set it up and add you with /course instructors.";
      const staff = command.assistantsToo ? "instructors and assistants" : "instructors";
      throw new NotStaff(`Only this course's ${staff} can use /${command.name}. ${advice}`);
    }
  }

  private async resolve(request: Request): Promise<{ call: Call; place: Place }> {
    const { input } = request;
    if (input.kind !== "control") return { call: this.callIn(input), place: request.place };
    const { control, place } = await loadControl(this.store, input.id, request);
    return { call: callOf(control, input), place };
  }

  private callIn(input: Exclude<Input, { kind: "control" }>): Call {
    return input.kind === "call" ? input.call : parseTyped(input.text, this.commands);
  }

  private commandNamed(name: string): Command {
    const command = this.commands.find((candidate) => candidate.name === name);
    if (!command) throw new InputError("This version of the bot has no such command. /binest help lists them all.");
    return command;
  }

  private contextOf({ id, at, user, place: origin }: Request, place: Place): Context {
    let found: Promise<Dialect> | undefined;
    const dialect = (): Promise<Dialect> => {
      found ??= ifAvailable(this.store.courses.at(place)).then((course) =>
        course ? dialectOf(course.settings) : PAPER_DIALECT,
      );
      return found;
    };
    return {
      ...{ id, at, place, user },
      direct: isDirect(origin),
      bare: false,
      store: this.store,
      work: speaking(this.options.pool.workFor(ownerKey({ place, userId: user.id })), dialect),
      dialect,
      post: (reply, key, retrySince) => this.post(place, reply, { key, retrySince }),
      tell: (userId, reply) => this.tell(place, userId, reply),
      notify: (notices) => this.notify(place, notices),
      checkChannel: () => this.check(place, user.id),
      doDuties: async (course) => {
        for (const { inCourse } of this.duties) await inCourse?.(this.serving(course), course, at);
      },
    };
  }

  /** A platform that does not answer has found nothing wrong. */
  private async check(place: Place, userId: string): Promise<ChannelCheck> {
    const checking = this.outlets.get(place.platform)?.check?.(place, userId);
    return (checking && (await within(CHECK_MS, checking, undefined).catch(() => undefined))) ?? { notes: [] };
  }

  private outletFor({ platform }: Place): Outlet {
    const outlet = this.outlets.get(platform);
    if (!outlet) throw new Error(`The bot is not connected to ${platform}. Check its tokens with binest doctor.`);
    return outlet;
  }

  private failure(error: unknown, trace: Trace): Outgoing {
    const failed = { private: true, failed: true, ...(error instanceof NotStaff && { forStaff: true }) };
    if (error instanceof StoreUnavailable || error instanceof Overrun) {
      this.options.log.warn(
        { ...trace, cause: String(error.cause ?? error.message) },
        "a command could not be finished",
      );
    }
    if (error instanceof InputError) {
      return { ...failed, text: error.excerpt ? [error.message, { pre: error.excerpt }] : [error.message] };
    }
    // Only the stack: a driver's error carries the values of its query in other fields.
    this.options.log.error(
      { ...trace, stack: error instanceof Error ? error.stack : typeof error },
      "a command failed",
    );
    const text = `Something went wrong in the bot. Try again, and if it fails again tell whoever runs it: request ${trace.request}.`;
    return { ...failed, text: [text] };
  }
}

function isConfidential({ files = [] }: Reply): boolean {
  return files.some(({ confidential }) => confidential);
}

function isPrivate(command: Command, args: Call["args"]): boolean {
  return command.visibility === "private" || args.private === true;
}
