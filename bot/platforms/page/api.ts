/** The JSON that passes between the page's server and the browser. */
import type { Button, Form, Line, Menu } from "../../core/reply.js";

export type Role = "student" | "instructor";

export type PageInput =
  { readonly kind: "text"; readonly text: string } | ({ readonly kind: "control"; readonly id: string } & ControlUse);

export interface ControlUse {
  readonly chosen?: readonly string[];
  readonly fields?: Readonly<Record<string, string>>;
}

export interface PageFile {
  readonly name: string;
  readonly base64: string;
}

/** The body of `POST /api/send`. */
export interface Sent {
  readonly role: Role;
  readonly input: PageInput;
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
}

/** `GET /api/commands` lists these. */
export interface PageCommand {
  readonly name: string;
  readonly description: string;
  readonly instructorsOnly?: boolean;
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
