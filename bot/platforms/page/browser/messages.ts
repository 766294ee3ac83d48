/** Replies as elements. */
import type { Line, Span } from "../../../core/reply.js";
import type { ControlUse, Message, PageControl, PageFile, PageInput, PagePicture, Role } from "../api.js";
import { showChoices, showForm, showPicture } from "./dialogs.js";
import { button, type Child, element } from "./dom.js";

export function ownMessage(role: Role, text: string): HTMLElement {
  return element(
    "article",
    { className: "own" },
    element("span", { className: "who" }, `You, as ${role}`),
    element("p", {}, text),
  );
}

export function waitingMessage(): HTMLElement {
  return frame("waiting", "", element("p", { className: "dots" }, element("span", { className: "unseen" }, "Working")));
}

/** `use(input, label, message)` is called when one of its controls is used. */
export function botMessage(
  reply: Message,
  use: (input: PageInput, label: string, message: HTMLElement) => void,
  note = reply.private ? "Only you see this" : "",
): HTMLElement {
  const { text, lead = text.length, pictures = [], files = [], controls = [] } = reply;
  const row = (items: Child[]): Child => items.length > 0 && element("div", { className: "row" }, items);
  const message: HTMLElement = frame(
    reply.failed ? "failed" : "",
    note,
    lines(text.slice(0, lead)),
    (pictures.length > 0 || text.length > lead) &&
      element("div", { className: "figure" }, pictures.map(picture), lines(text.slice(lead))),
    row(files.map(download)),
    row(
      controls.map((each) =>
        control(each, (input, label) => use({ kind: "control", id: each.id, ...input }, label, message)),
      ),
    ),
  );
  return message;
}

function frame(kind: string, note: string, ...content: Child[]): HTMLElement {
  return element(
    "article",
    { className: `bot ${kind}`, tabIndex: -1 },
    element("span", { className: "who" }, "binest", note && element("small", {}, note)),
    element("div", { className: "card" }, ...content),
  );
}

function lines(text: readonly Line[]): Child {
  return text.length > 0 && element("div", { className: "text" }, text.map(line));
}

function line(content: Line): HTMLElement {
  if (content === "") return element("div", { className: "gap" });
  if (typeof content === "object" && "pre" in content) return element("pre", { tabIndex: 0 }, content.pre);
  return element("p", {}, [content].flat().map(span));
}

function span(content: Span): Child {
  if (typeof content === "string") return content;
  if ("strong" in content) return element("strong", {}, content.strong);
  const code = element("code", {}, content.code);
  if (!/^\/[a-z]/.test(content.code)) return code;
  return element(
    "button",
    { type: "button", className: "command", value: content.code, title: "Put this in the box" },
    code,
  );
}

function picture({ name, alt, base64 }: PagePicture): HTMLElement {
  // A PNG states its size at bytes 16 to 23. Pictures are drawn at two pixels to the page's one.
  const header = new DataView(bytesOf(base64.slice(0, 32)).buffer);
  const image = {
    src: `data:image/png;base64,${base64}`,
    alt,
    width: header.getUint32(16) / 2,
    height: header.getUint32(20) / 2,
  };
  const zoom = button(element("img", image), () => showPicture({ ...image, width: image.width * 1.5 }, name), "zoom");
  zoom.title = "Enlarge";
  return zoom;
}

function download({ name, base64 }: PageFile): HTMLElement {
  const href = URL.createObjectURL(new Blob([bytesOf(base64)], { type: "application/octet-stream" }));
  return element("a", { className: "download", href, download: name }, name);
}

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

function control(spec: PageControl, use: (input: ControlUse, label: string) => void): HTMLElement {
  if (spec.kind === "button") return button(spec.label, () => use({}, spec.label), spec.primary ? "primary" : "");
  if (spec.kind === "form") {
    const draft = Object.fromEntries(spec.fields.flatMap(({ option, value }) => (value ? [[option, value]] : [])));
    const submit = (fields: Record<string, string>): void =>
      use({ fields }, Object.values(fields).join("\n") || spec.label);
    return button(spec.label, () => showForm(spec, draft, submit), "primary");
  }
  if (spec.multiple) {
    const submit = (picked: typeof spec.choices): void =>
      use({ chosen: picked.map(({ value }) => value) }, picked.map(({ label }) => label).join(", "));
    return button(spec.label, () => showChoices(spec, submit), "primary");
  }
  const options = spec.choices.map(({ label, value }) => element("option", { value }, label));
  const onchange = (): void => {
    use({ chosen: [menu.value] }, menu.selectedOptions[0].label);
    menu.selectedIndex = 0;
  };
  const prompt = element("option", { value: "", disabled: true, selected: true }, spec.label);
  // On a closed list an arrow key would choose at once, and a choice here is sent.
  const onkeydown = (event: KeyboardEvent): void => {
    if (/^(Tab|Enter|Escape|Shift|Control|Alt|Meta| |F\d+)$/.test(event.key) || event.ctrlKey || event.metaKey) return;
    if (!menu.showPicker) return;
    event.preventDefault();
    menu.showPicker();
  };
  const menu = element("select", { ariaLabel: spec.label, onchange, onkeydown }, prompt, options);
  return menu;
}
