import type { Field, Form, Menu } from "../../../core/reply.js";
import { button, element, find } from "./dom.js";
import { ChosenFiles } from "./files.js";
import { Failure } from "./server.js";

const dialog = find("#dialog", HTMLDialogElement);

function open(className: string, title: string, content: Node): void {
  const close = button("Close", () => dialog.close());
  dialog.className = className;
  dialog.replaceChildren(
    element("div", { className: "bar" }, element("h2", { id: "dialog-title" }, title), close),
    content,
  );
  dialog.showModal();
}

export function showPicture({ src, alt, width }: Pick<HTMLImageElement, "src" | "alt" | "width">, name: string): void {
  open("picture", name, element("div", { className: "pan", tabIndex: 0 }, element("img", { src, alt, width })));
}

/** What was last put in a form, so that a slip can be mended rather than typed again. */
export interface Draft {
  readonly fields: Record<string, string>;
  readonly files: File[];
}

/** The dialog closes once `run` has ended. If that fails, it stays open and says why. */
async function finish(run: () => Promise<void> | void): Promise<void> {
  const content = dialog.lastElementChild;
  if (!content || content.ariaBusy) return;
  content.querySelector("[role=alert]")?.remove();
  content.ariaBusy = "true";
  try {
    await run();
    if (content.isConnected) dialog.close();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    content.append(element("p", { role: "alert" }, error.message));
  } finally {
    content.ariaBusy = null;
  }
}

export function showActions(
  title: string,
  about: string,
  actions: readonly { label: string; run(): Promise<void> }[],
): void {
  const buttons = actions.map(({ label, run }) => button(label, () => finish(run)));
  open("form", title, element("div", { className: "actions" }, element("p", {}, about), buttons));
}

export function showForm(
  { title, fields }: Pick<Form, "title" | "fields">,
  draft: Draft,
  submit: (draft: Draft) => Promise<void> | void,
): void {
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    void finish(() => submit({ fields: { ...draft.fields }, files: [...draft.files] }));
  };
  const parts = fields.map((field) => (field.files ? filesField(field, draft) : textField(field, draft)));
  open("form", title, element("form", { onsubmit }, parts, element("button", { className: "primary" }, "Send")));
  // With files to choose, a phone's keyboard would cover the picker.
  if (!fields.some(({ files }) => files)) dialog.querySelector<HTMLElement>("input, textarea")?.focus();
}

function textField({ option, label, placeholder = "", multiline, optional }: Field, { fields }: Draft): HTMLElement {
  const input: HTMLInputElement | HTMLTextAreaElement = element(multiline ? "textarea" : "input", {
    name: option,
    placeholder,
    required: !optional,
    value: fields[option] ?? "",
    spellcheck: false,
    autocapitalize: "off",
    oninput: () => {
      fields[option] = input.value;
    },
  });
  return element("label", {}, label, input);
}

function filesField({ label }: Field, { files }: Draft): HTMLElement {
  const picker = element("input", { type: "file", multiple: true, className: "unseen" });
  const choose = element("span", { className: "pick", ariaHidden: "true" }, "Add files or photographs");
  return element("div", {}, element("label", {}, label, picker, choose), new ChosenFiles(picker, files).node);
}

export function showChoices(
  { label, choices }: Pick<Menu, "label" | "choices">,
  submit: (picked: Menu["choices"]) => void,
): void {
  const send = element("button", { className: "primary", disabled: true }, "Send");
  const onchange = (): void => {
    send.disabled = !boxes.some(({ checked }) => checked);
  };
  const boxes = choices.map(() => element("input", { type: "checkbox", onchange }));
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    dialog.close();
    submit(choices.filter((_, index) => boxes[index].checked));
  };
  const labels = choices.map((choice, index) => element("label", { className: "choice" }, boxes[index], choice.label));
  open("form", label, element("form", { onsubmit }, labels, send));
  boxes[0]?.focus();
}
