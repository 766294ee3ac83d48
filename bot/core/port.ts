/** All that an adapter and the core know of each other. */

import type { Place } from "../../exercises/core/place.js";
import type { Course } from "../../exercises/course/course.js";
import type { Store } from "../../exercises/store/store.js";
import type { Clock } from "./clock.js";
import type { Command, Suggestion } from "./command.js";
import type { ChannelCheck, Delivery, Receipt } from "./delivery.js";
import type { Call, Form, Menu, Outgoing, Reply } from "./reply.js";
import type { Notice, User } from "./user.js";
import type { Work } from "./work/jobs.js";

export type Input =
  /** A command as typed, such as `/prove logic:IK []p -> p`, with the platform's escaping undone. */
  | { readonly kind: "text"; readonly text: string }
  /** It is `bare` if it has no options, and comes from an app that drops text typed without an option's name. */
  | { readonly kind: "call"; readonly call: Call; readonly bare?: boolean }
  /** A button pressed, a menu's choice made, or a form's fields sent. */
  | {
      readonly kind: "control";
      readonly id: string;
      readonly chosen?: readonly string[];
      readonly fields?: Readonly<Record<string, string>>;
    };

/** A file that came with a request, where the platform keeps it. */
export interface SentFile {
  readonly name: string;
  /** In bytes, if the platform said. */
  readonly size?: number;
  /** Gives the bytes. It may stop early once it has more than `mostBytes`. */
  fetch(mostBytes: number): Promise<Uint8Array>;
}

export interface Request {
  /** The platform's id for this request, the same if it is delivered again. */
  readonly id: string;
  /** When it was sent: see `Clock.timeOfRequest`. */
  readonly at: Date;
  readonly place: Place;
  /** What people call the channel, if the platform said. */
  readonly channelName?: string;
  readonly user: User;
  readonly input: Input;
  /** None is fetched until the user has passed the command's checks. */
  readonly files?: readonly SentFile[];
}

/** How to acknowledge a request. `form` is for a button that opens a form or menu: ask `Bot.form` and open it, with no other reply. */
export type Acknowledgement = "public" | "private" | "replace" | "form";

export interface Bot {
  readonly commands: readonly Command[];
  readonly store: Store;
  readonly clock: Clock;
  /** Known at once, with no storage or proving, so that the acknowledgement is never late. */
  acknowledgement(input: Input): Acknowledgement;
  /** The form or menu that a control opens, or the reply that says why this user cannot have it. */
  form(request: Request): Promise<Form | Menu | Outgoing>;
  /** False only if the command is known to be closed to this user. For asking before they are put to any trouble. */
  mayUse(request: Request, command: Command): Promise<boolean>;
  /** Never rejects. The reply's `private` is final. Undefined means that the request has been answered already. */
  handle(request: Request): Promise<Outgoing | undefined>;
  /** Values to offer for an option of the request's call, given what has been typed for it. Never rejects. */
  suggest(request: Request, option: string): Promise<Suggestion[]>;
  /** Makes a platform available for daily posts and notices. */
  connect(outlet: Outlet): void;
}

/** How the bot speaks first on a platform. A failure is `Undelivered`. */
export interface Outlet {
  readonly platform: Place["platform"];
  /** The pause between two queued direct messages. Left out where any number may go at once. */
  readonly paceMs?: number;
  /** Sends the parts that the receipt does not show as sent, and notes each there as it gets through. */
  post(place: Place, reply: Outgoing, delivery: Delivery, receipt: Receipt): Promise<void>;
  /** A direct message. */
  tell(place: Place, userId: string, reply: Outgoing): Promise<void>;
  /** The id of the person whom a typed name means, where users are not picked from a list. May throw an `InputError`. */
  identify?(typed: string): Promise<string>;
  /** Asks the platform, with nothing that others see, whether the bot may post there. Left out where it always may. */
  check?(place: Place, userId: string): Promise<ChannelCheck>;
}

/** The bot as its own scheduler and start-up see it. */
export interface Core extends Bot {
  /** For work that no user asked for. */
  readonly work: Work;
  /** This core, with its work done in the course's dialect. */
  serving(course: Course): Core;
  /** What the features do by the clock. */
  readonly duties: readonly Duty[];
  /** The platforms that are connected. */
  platforms(): Place["platform"][];
  /** The post's controls are for everyone in the channel. Rejects with `Undelivered` if it is to be tried again. */
  post(place: Place, reply: Reply, delivery: Delivery): Promise<void>;
  /** Rejects with `Undelivered` if the message was not sent. Unless that is `lasting`, it has been queued as by `notify`. */
  tell(place: Place, userId: string, reply: Reply): Promise<void>;
  notify(place: Place, notices: readonly Notice[], at?: Date): Promise<void>;
  /** Resolves once the requests in hand that were sent by this time, and could change a mark, have their replies. */
  answered(by: Date): Promise<void>;
  /** Finishes the requests in hand and ends the workers. The store stays open. */
  close(): Promise<void>;
}

/** Work that a feature does by the clock. A duty runs on every tick of every instance, so it must be safe to repeat. */
export interface Duty {
  /** For the log. */
  readonly name: string;
  /** Runs for each course, before its results and its next exercise are posted. */
  inCourse?(core: Core, course: Course, now: Date): Promise<void>;
  /** Runs for each connected platform, whether or not it has a course. */
  onPlatform?(core: Core, platform: Place["platform"], now: Date): Promise<void>;
}
