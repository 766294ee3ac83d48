/** Replies as elements. */
import type { Line, Span } from "../../../core/reply.js";
import type { ControlUse, Message, PageControl, PageFile, PageInput, PagePicture } from "../api.js";
import { type Draft, showChoices, showForm, showPicture } from "./dialogs.js";
import { button, type Child, element } from "./dom.js";

/** A command typed, or a control used. */
export interface Use {
  readonly input: PageInput;
  /** What the conversation shows as said. */
  readonly label: string;
  readonly files?: readonly File[];
  /** Opens again the form that this came from. */
  readonly reopen?: () => void;
  /** Tells that form that its files have gone through, so that it does not offer them again. */
  readonly onTaken?: () => void;
}

export interface Actions {
  use(use: Use): Promise<void>;
  becomeInstructor(command?: string): void;
}

export function ownMessage(name: string, text: string, isYours = true): HTMLElement {
  return element(
    "article",
    { className: isYours ? "own" : "own other" },
    element("span", { className: "who" }, isYours ? `You, as ${name}` : name),
    element("p", {}, text),
  );
}

export function waitingMessage(): HTMLElement {
  return frame("waiting", "", element("p", { className: "dots" }, element("span", { className: "unseen" }, "Working")));
}

export function botMessage(
  reply: Message,
  actions: Actions,
  note = reply.private ? "Only you see this" : "",
): HTMLElement {
  const { text, lead = text.length, pictures = [], files = [], controls = [] } = reply;
  const row = (items: Child[]): Child => items.length > 0 && element("div", { className: "row" }, items);
  /** Until one press has its reply, a second on the same message does nothing. */
  async function use(used: Use): Promise<void> {
    if (message.ariaBusy) return;
    message.ariaBusy = "true";
    await actions.use(used).finally(() => {
      message.ariaBusy = null;
    });
  }
  const toInstructor = reply.forStaff && [
    element("p", {}, "On this page, you can be the instructor: the switch is at the top."),
    row([button("Switch to Instructor", () => actions.becomeInstructor(), "primary")]),
  ];
  const message: HTMLElement = frame(
    reply.failed ? "failed" : "",
    note,
    lines(text.slice(0, lead)),
    (pictures.length > 0 || text.length > lead) &&
      element("div", { className: "figure" }, pictures.map(picture), lines(text.slice(lead))),
    ...files.filter(imageType).map(photograph),
    row(files.filter((file) => !file.confidential || !imageType(file)).map(download)),
    row(controls.map((each) => control(each, use))),
    ...(toInstructor || []),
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
  if (typeof content === "object" && "pre" in content) {
    // Text that is laid out in columns scrolls sideways. Prose, such as a student's answer, wraps.
    const isLaidOut = /\S {3}|^ *\^+$|[─│]/m.test(content.pre);
    return element("pre", { tabIndex: 0, className: isLaidOut ? "" : "prose" }, content.pre);
  }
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

function imageType({ name }: PageFile): string | undefined {
  return /\.(jpe?g|png|webp)$/i.exec(name)?.[1].toLowerCase().replace("jpg", "jpeg");
}

function photograph(file: PageFile): HTMLElement {
  const { name, description: alt = name, base64 } = file;
  const image = element("img", { src: `data:image/${imageType(file)};base64,${base64}`, alt });
  const enlarge = (): void =>
    showPicture({ src: image.src, alt, width: Math.max(image.naturalWidth / 2, image.width * 1.5) }, alt);
  return Object.assign(button(image, enlarge, "zoom photograph"), { title: "Enlarge" });
}

function download({ name, base64 }: PageFile): HTMLElement {
  const href = URL.createObjectURL(new Blob([bytesOf(base64)], { type: "application/octet-stream" }));
  return element("a", { className: "download", href, download: name }, name);
}

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

function control(spec: PageControl, send: (use: Use) => Promise<void>): HTMLElement {
  const use = (filled: ControlUse, label: string, more: Partial<Use> = {}): void =>
    void send({ input: { kind: "control", id: spec.id, ...filled }, label, ...more });
  if (spec.kind === "button") return button(spec.label, () => use({}, spec.label), spec.primary ? "primary" : "");
  if (spec.kind === "form") {
    const given = spec.fields.flatMap(({ option, value }) => (value ? [[option, value]] : []));
    const draft: Draft = { fields: Object.fromEntries(given), files: [] };
    const submit = ({ fields, files }: Draft): void =>
      use({ fields }, Object.values(fields).join("\n") || spec.label, {
        files,
        reopen,
        onTaken: () => draft.files.splice(0),
      });
    const reopen = (): void => showForm(spec, draft, submit);
    return button(spec.label, reopen, "primary");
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
