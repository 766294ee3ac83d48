/** Replies and forms as Slack takes them. */
import type { types } from "@slack/bolt";
import type { Field, Form, LiveControl, Outgoing } from "../../core/reply.js";
import { clip, fit, grouped, ifFits, label, type Upload } from "../shared/fit.js";
import { markup } from "./markup.js";

export interface Message {
  /** For notifications and screen readers. */
  readonly text: string;
  readonly blocks: types.KnownBlock[];
}

export interface Parcel {
  readonly message: Message;
  /** Slack sends files apart from a message's text. */
  readonly uploads: readonly Upload[];
}

/** Slack takes 50 blocks, but refuses a message whose blocks are very long together, at a size that it does not state. */
const ROOM = { characters: 3000, pieces: 3, fileBytes: 50 * 2 ** 20 };
const CONTROLS_IN_A_BLOCK = 25;

export function parcel(reply: Outgoing): Parcel {
  const { pieces, uploads } = fit(reply, markup, ROOM);
  const texts = pieces.length > 0 ? pieces : ["…"];
  const sections = texts.map(
    (text): types.SectionBlock => ({ type: "section", text: { type: "mrkdwn", text, verbatim: true } }),
  );
  const actions = grouped(reply.controls ?? [], ({ length }) => length <= CONTROLS_IN_A_BLOCK).map(
    (controls): types.ActionsBlock => ({ type: "actions", elements: controls.map(element) }),
  );
  return { message: { text: texts[0], blocks: [...sections, ...actions] }, uploads };
}

/** The message with lines of small print under it. */
export function withNotes(message: Message, notes: readonly string[]): Message {
  if (notes.length === 0) return message;
  const elements = notes
    .slice(0, 10)
    .map((note): types.MrkdwnElement => ({ type: "mrkdwn", text: markup.spans([clip(note, 500)]), verbatim: true }));
  return { ...message, blocks: [...message.blocks, { type: "context", elements }] };
}

function plainText(text: string, length: number): types.PlainTextElement {
  return { type: "plain_text", text: label(text, length), emoji: false };
}

function element(control: LiveControl): types.Button | types.StaticSelect {
  if (control.kind === "menu") {
    return {
      type: "static_select",
      action_id: control.id,
      placeholder: plainText(control.label, 150),
      options: control.choices.map((choice) => ({ text: plainText(choice.label, 75), value: choice.value })),
    };
  }
  const style = control.kind === "form" || control.primary ? "primary" : undefined;
  return { type: "button", action_id: control.id, value: control.id, text: plainText(control.label, 75), style };
}

const FORM_VIEW = "form";
export const FILE_VIEW = "file";

export function formView(form: Form, metadata: string): types.ModalView {
  return view(FORM_VIEW, form.title, form.fields.map(input), metadata);
}

/** A slash command cannot carry a file, so a command that takes one asks for it with this. */
export function fileView(command: string, description: string, metadata: string): types.ModalView {
  const picker: types.InputBlock = {
    type: "input",
    block_id: FILE_VIEW,
    label: plainText(description, 2000),
    element: { type: "file_input", action_id: FILE_VIEW, max_files: 1 },
  };
  return view(FILE_VIEW, `/${command}`, [picker], metadata);
}

function view(kind: string, title: string, blocks: types.InputBlock[], metadata: string): types.ModalView {
  return {
    type: "modal",
    callback_id: kind,
    private_metadata: metadata,
    title: plainText(title, 24),
    submit: plainText("Send", 24),
    close: plainText("Cancel", 24),
    blocks,
  };
}

function input(field: Field): types.InputBlock {
  return {
    type: "input",
    block_id: field.option,
    optional: field.optional ?? false,
    label: plainText(field.label, 2000),
    element: {
      type: "plain_text_input",
      action_id: field.option,
      multiline: field.multiline ?? false,
      placeholder: field.placeholder ? plainText(field.placeholder, 150) : undefined,
      initial_value: ifFits(field.value, 3000),
    },
  };
}
