/** The JSON that passes between the page's server and the browser. */
import type { Button, Form, Line, Menu } from "../../core/reply.js";

export type Role = "student" | "assistant" | "instructor";

export interface Speaker {
  readonly role: Role;
  /** Which of the students. By default, the one called "student". */
  readonly name?: string;
}

export type PageInput =
  { readonly kind: "text"; readonly text: string } | ({ readonly kind: "control"; readonly id: string } & ControlUse);

export interface ControlUse {
  readonly chosen?: readonly string[];
  readonly fields?: Readonly<Record<string, string>>;
}

export interface PageFile {
  readonly name: string;
  readonly base64: string;
  readonly description?: string;
  readonly confidential?: boolean;
}

/** The body of `POST /api/send`. To send several files, make it the field `sent` of a form that has a `file` for each. */
export interface Sent extends Speaker {
  readonly input: PageInput;
  /** What the conversation shows as said, if not the typed text. */
  readonly label?: string;
  readonly file?: PageFile;
}

/** What a control calls stays on the server. */
export type PageControl = (Omit<Button, "call"> | Omit<Menu, "call"> | Omit<Form, "call">) & { readonly id: string };

export interface PagePicture extends PageFile {
  readonly alt: string;
}

export interface Message {
  readonly text: readonly Line[];
  readonly lead?: number;
  readonly private?: boolean;
  /** Whom a direct message is for. */
  readonly to?: string;
  readonly failed?: boolean;
  readonly forStaff?: boolean;
  readonly correction?: readonly Line[];
  readonly pictures?: readonly PagePicture[];
  readonly files?: readonly PageFile[];
  readonly controls?: readonly PageControl[];
}

/** The answer to `POST /api/send`, and with no reply to `POST /api/posts`. */
export interface Answer {
  readonly reply?: Message;
  /** Whether the reply takes the place of the message whose control was used. */
  readonly replaces?: boolean;
  readonly posts: readonly Message[];
  /** The id of the reply's entry in the conversation. */
  readonly entry?: number;
}

/** The bot's entries have a `message`, and the others a `text`. */
export interface Content {
  readonly kind: "said" | "reply" | "post" | "direct" | "note";
  readonly by?: string;
  readonly text?: string;
  readonly message?: Message;
}

export interface Entry extends Content {
  /** Gives the order. */
  readonly id: number;
  /** That of the conversation when this entry last changed. */
  readonly version: number;
  readonly at: number;
}

/** The body of `POST /api/conversation`. `run` and `after` are the `run` and `version` of the last update. */
export interface Wanted extends Speaker {
  readonly run?: string;
  readonly after?: number;
}

/** Empty until there is a course. */
export interface Calendar {
  readonly zone?: string;
  /** The next moment from which an answer is late, or no longer counts. */
  readonly nextDeadline?: number;
}

/** The answer to `POST /api/conversation`. With another `run` than was asked for, the entries are all that there are. */
export interface Update extends Calendar {
  readonly run: string;
  readonly version: number;
  readonly entries: readonly Entry[];
  readonly you: string;
  readonly students: readonly string[];
  readonly now: number;
  /** How far the rehearsal's clock is ahead of the real one. */
  readonly aheadMs: number;
}

/** `GET /api/commands` lists these. */
export interface PageCommand {
  readonly name: string;
  readonly description: string;
  readonly instructorsOnly?: boolean;
  readonly assistantsToo?: boolean;
  readonly options: readonly PageOption[];
}

export interface PageOption {
  readonly name: string;
  readonly type: string;
  readonly description: string;
  readonly required?: boolean;
  readonly choices?: readonly string[];
  readonly rest?: boolean;
}
