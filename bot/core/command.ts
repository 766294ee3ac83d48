import type { Place } from "../../exercises/core/place.js";
import type { Course } from "../../exercises/course/course.js";
import type { Store } from "../../exercises/store/store.js";
import type { Dialect } from "../../prover/notation/dialect.js";
import type { ChannelCheck } from "./delivery.js";
import type { Attachment, IncomingFile, Reply } from "./reply.js";
import type { Notice, User } from "./user.js";
import type { Work } from "./work/jobs.js";

interface OptionTypes {
  text: string;
  integer: number;
  flag: boolean;
  /** The id of a user or role on the platform, or a name as typed if the platform does not know whom it means. */
  user: string;
  role: string;
  file: Attachment;
  /** One or more, from a form or attached to the command. Discord attaches only one to a command. */
  files: readonly IncomingFile[];
}

export interface Suggestion {
  readonly label: string;
  readonly value: string | number;
}

export interface Option {
  readonly type: keyof OptionTypes;
  /** At most 100 characters. */
  readonly description: string;
  readonly required?: boolean;
  /** The allowed values of a text option, matched in any letter case. */
  readonly choices?: readonly string[];
  /**
   * The value is one word, which this reads, as in `exercise:3b` or `part:(b)`. A word for which it gives undefined is
   * treated as if there were no reader.
   */
  readonly read?: (word: string) => string | number | undefined;
  /** The word that `read` reads as this value. */
  readonly write?: (value: number) => string;
  /** A choice's other name is checked, and then passed on as it was typed. */
  readonly asTyped?: boolean;
  /**
   * All the values to offer this user while they type a text or integer option, the likeliest first. The core narrows
   * them by what has been typed. It has two seconds, and nothing is offered if it throws.
   */
  readonly suggest?: (context: Context) => Promise<readonly Suggestion[]>;
  /** The value is a name, or names with commas between them. In a typed command, it ends with the last of them. */
  readonly names?: boolean;
  /** In a typed command, this option takes the text that no `name:value` claims. */
  readonly rest?: boolean;
  /** For controls alone: not registered, and not in the help. */
  readonly hidden?: boolean;
}

export type Options = Readonly<Record<string, Option>>;

type ValueOf<O extends Option> = O extends { choices: readonly (infer Choice)[] } ? Choice : OptionTypes[O["type"]];

export type ArgsOf<O extends Options> = {
  readonly [Name in keyof O]: ValueOf<O[Name]> | (O[Name]["required"] extends true ? never : undefined);
};

/** What a handler may know and use. */
export interface Context {
  /** The same each time that the platform delivers this request, and different for every other request. */
  readonly id: string;
  /** When the request was sent. Handlers read no other clock. */
  readonly at: Date;
  /** The channel that the request acts on. For one from a direct message, that may be the user's course. */
  readonly place: Place;
  /** The request came from a direct message. */
  readonly direct: boolean;
  /** The command came with no options, from an app that may have dropped what was typed after it. See `confirmIfBare`. */
  readonly bare: boolean;
  readonly user: User;
  readonly store: Store;
  /** Runs a job in a worker thread. All parsing, proving and drawing goes through this, in the channel's dialect. */
  readonly work: Work;
  /** The notation and logics of this channel's course. Never rejects. */
  dialect(): Promise<Dialect>;
  /** Posts in this channel, apart from the reply. `key` and `retrySince` are as in `Delivery`. */
  post(reply: Reply, key: string, retrySince?: Date): Promise<void>;
  /** Sends one user a direct message now, whose controls are theirs and act on this channel. See `Core.tell`. */
  tell(userId: string, reply: Reply): Promise<void>;
  /** Queues direct messages, which are sent soon, at a pace that the platform allows, and survive a restart. */
  notify(notices: readonly Notice[]): Promise<void>;
  /** Whether the bot may post in this channel. It posts nothing, and never rejects. */
  checkChannel(): Promise<ChannelCheck>;
  /** Does at once what the features do for this course by the clock. */
  doDuties(course: Course): Promise<void>;
}

/** A command, declared once. Registration, help, text parsing and checks all derive from this. */
export interface Command<O extends Options = Options> {
  /** One word, or a group and a word such as `course setup`. */
  readonly name: string;
  /** Other words that people type for it. They are not registered, and not in the help. */
  readonly aliases?: readonly string[];
  /** At most 100 characters. */
  readonly description: string;
  readonly options: O;
  /** Whole commands to paste. The tests run them. */
  readonly examples?: readonly string[];
  /** For the first example, where that would mislead a classical course. It must make its point in any course. */
  readonly classicalExample?: string;
  /** Who sees the reply. A public command with a `private` flag obeys it. */
  readonly visibility: "public" | "private";
  /** It is also an entry in each message's menu, which gives this option the message's text. */
  readonly onMessage?: { readonly label: string; readonly option: string };
  /** From a direct message, it acts on the channel that the core's `Redirect` finds. */
  readonly inCourse?: boolean;
  readonly instructorsOnly?: boolean;
  /** With `instructorsOnly`: the course's assistants may use it too. */
  readonly assistantsToo?: boolean;
  /** For controls alone: not registered, and not in the help. */
  readonly hidden?: boolean;
  /** May throw an `InputError`, which becomes a private reply. */
  run(context: Context, args: ArgsOf<O>): Promise<Reply>;
}

export function command<const O extends Options>(declaration: Command<O>): Command {
  return declaration as unknown as Command;
}
