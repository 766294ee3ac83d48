/** Replies as Slack takes them. */
import type { types } from "@slack/bolt";
import { capitalized } from "../../../render/text/words.js";
import type { LiveControl, Menu, Outgoing } from "../../core/reply.js";
import { clip, fit, grouped, inMarkup, label, type Upload } from "../shared/fit.js";
import { inWords, openingLines } from "../shared/words.js";
import { markup } from "./markup.js";

export interface Message {
  /** For notifications and screen readers. */
  readonly text: string;
  readonly blocks: types.KnownBlock[];
}

export interface Layout {
  readonly message: Message;
  /** Slack sends files apart from a message's text. */
  readonly uploads: readonly Upload[];
  /** Slack shares a file a moment after it is sent, perhaps under another's message, so this says what it belongs to. */
  readonly caption: string;
}

/** Slack takes 50 blocks, but refuses a message whose blocks are very long together, at a size that it does not state. */
const LIMITS = { characters: 3000, pieces: 3, fileBytes: 50 * 2 ** 20 };
const CONTROLS_IN_A_BLOCK = 25;

export function layOut(reply: Outgoing): Layout {
  const { pieces, uploads } = fit(reply, markup, LIMITS);
  const lines = openingLines(reply).map((line) => inMarkup(line, markup));
  return {
    message: messageOf(pieces, reply.controls),
    uploads,
    caption: `${capitalized(noun(uploads))} for: ${lines.join("\n")}`,
  };
}

/** What stands in for files that cannot be sent, after a word on why if there is one. */
export function described(uploads: readonly Upload[], why?: string): Message {
  const pieces = inWords(uploads, markup, LIMITS.characters).slice(0, LIMITS.pieces);
  return messageOf(why ? [markup.spans([why]), ...pieces] : pieces);
}

export function noun(uploads: readonly Upload[]): string {
  return `${uploads.every(({ alt }) => alt) ? "picture" : "file"}${uploads.length === 1 ? "" : "s"}`;
}

function messageOf(pieces: readonly string[], controls: readonly LiveControl[] = []): Message {
  const texts = pieces.length > 0 ? pieces : ["…"];
  const sections = texts.map(
    (text): types.SectionBlock => ({ type: "section", text: { type: "mrkdwn", text, verbatim: true } }),
  );
  const actions = grouped(controls, ({ length }) => length <= CONTROLS_IN_A_BLOCK).map(
    (block): types.ActionsBlock => ({ type: "actions", elements: block.map(element) }),
  );
  return { text: texts[0], blocks: [...sections, ...actions] };
}

/** The message with lines of small print under it. */
export function withNotes(message: Message, notes: readonly string[]): Message {
  if (notes.length === 0) return message;
  const elements = notes
    .slice(0, 10)
    .map((note): types.MrkdwnElement => ({ type: "mrkdwn", text: markup.spans([clip(note, 500)]), verbatim: true }));
  return { ...message, blocks: [...message.blocks, { type: "context", elements }] };
}

export function plainText(text: string, length: number): types.PlainTextElement {
  return { type: "plain_text", text: label(text, length), emoji: false };
}

export function optionsOf({ choices }: Menu): types.PlainTextOption[] {
  return choices.map((choice) => ({ text: plainText(choice.label, 75), value: choice.value }));
}

/** Slack sends each tick in a message at once, so a menu of which several are chosen opens as a form. */
function element(control: LiveControl): types.Button | types.StaticSelect {
  const { id } = control;
  if (control.kind === "menu" && !control.multiple) {
    return {
      type: "static_select",
      action_id: id,
      placeholder: plainText(control.label, 150),
      options: optionsOf(control),
    };
  }
  const style = control.kind !== "button" || control.primary ? "primary" : undefined;
  return { type: "button", action_id: id, value: id, text: plainText(control.label, 75), style };
}
