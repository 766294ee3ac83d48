import type { Place } from "../../exercises/core/place.js";
import type { Picture } from "../../render/picture.js";

/** Text never carries markup: each adapter escapes it, and styles it its own way. */
export type Span = string | { readonly code: string } | { readonly strong: string };

/** A line of text (empty for a gap), or lines in a fixed-width font. */
export type Line = Span | readonly Span[] | { readonly pre: string };

export interface Attachment {
  readonly name: string;
  readonly data: Uint8Array;
  /** What it shows, for someone who cannot see it, such as "Page 2 of the answer". */
  readonly description?: string;
  /**
   * It is a student's work. A reply that holds it is private whatever the command, a post cannot hold it, and a
   * platform that keeps a copy is told to delete it once the user has moved on.
   */
  readonly confidential?: boolean;
}

/** One of the files that came for a `files` option. It has not been fetched yet. */
export interface IncomingFile {
  /** Untrusted text. */
  readonly name: string;
  /**
   * Fetches the file, once there is room in memory, and keeps that room until `use` ends. So do all the work on its
   * bytes inside `use`, and read no other file there. Rejects with an `InputError` that names the file if it is too
   * large or cannot be fetched.
   */
  read<T>(use: (file: Attachment) => Promise<T>): Promise<T>;
}

export type Value = string | number | boolean;

/** A command with its options filled in, whether typed, chosen from a platform's list, or held by a control. */
export interface Call {
  /** The words of the command's name, such as `prove` or `course setup`. */
  readonly command: string;
  readonly args: Readonly<Record<string, Value>>;
}

interface ControlBase {
  readonly label: string;
  /** Using the control makes this call as the user who used it, with all the checks that typing it would meet. */
  readonly call: Call;
  /** Anyone may use it, not only the user whom the reply answers. */
  readonly shared?: boolean;
  /** Its reply takes the place of this one if this one is private. Otherwise a control answers in a new private message. */
  readonly replaces?: boolean;
  /** In a reply to a direct message: the channel that the call acts on. */
  readonly place?: Place;
}

export interface Button extends ControlBase {
  readonly kind: "button";
  readonly primary?: boolean;
}

/** Up to 25 choices. The chosen values, joined by commas, fill `option`. */
export interface Menu extends ControlBase {
  readonly kind: "menu";
  readonly option: string;
  readonly choices: readonly { readonly label: string; readonly value: string }[];
  /** Any number of them may be chosen at once, for an answer that is a set. */
  readonly multiple?: boolean;
}

/** A button that opens a form of up to 5 fields, each of which fills an option. */
export interface Form extends ControlBase {
  readonly kind: "form";
  readonly title: string;
  readonly fields: readonly Field[];
}

export interface Field {
  readonly option: string;
  readonly label: string;
  readonly placeholder?: string;
  /** What the field starts with. It starts empty where the platform takes nothing so long. */
  readonly value?: string;
  readonly multiline?: boolean;
  /** It takes up to 10 files in place of text, for an option of the type `files`. A form has at most one such field. */
  readonly files?: boolean;
  readonly optional?: boolean;
}

export type Control = Button | Menu | Form;

/** What a command answers, in no platform's terms. It is plain data, so it can come from a worker thread. */
export interface Reply<C = Control> {
  readonly text: readonly Line[];
  /** How many of the lines come before the pictures, where the layout allows a choice. By default, all. */
  readonly lead?: number;
  readonly pictures?: readonly Picture[];
  readonly files?: readonly Attachment[];
  readonly controls?: readonly C[];
  /** For the asker alone, even if the command is public: errors, refusals, and anything for instructors only. */
  readonly private?: boolean;
  /** It is the next state of the reply before it. In a direct message it may take that one's place. */
  readonly continues?: boolean;
  /** What to put right in text that was not taken. A form that can stay open shows this in place of the reply. */
  readonly correction?: readonly Line[];
  /** For a post: the name of a thread to open under it, on a platform where threads have to be opened. */
  readonly thread?: string;
}

/** A control that has been stored, so that it works after a restart. Its id has at most 64 characters. */
export type LiveControl = Control & { readonly id: string };

/** A reply as adapters get it. */
export interface Outgoing extends Reply<LiveControl> {
  /** The request was refused or went wrong, so this reply must not take the place of another. */
  readonly failed?: boolean;
  /** It was refused because the user is not on the course's staff. */
  readonly forStaff?: boolean;
}
