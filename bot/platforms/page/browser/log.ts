/** The conversation on the screen: the server's entries in their order, and under them what is still on its way. */
import type { Entry, Update } from "../api.js";
import { byId, element } from "./dom.js";
import { type Actions, botMessage, ownMessage } from "./messages.js";
import { timeText } from "./time.js";

/** After anything has moved, a tap may land on a button that was not there when the finger started down. */
const STILL_MS = 500;
const NEAR_THE_END = 120;

const list = byId("log");
const scroller = byId("scroller");

export class Log {
  readonly #shown = new Map<number, { entry: Entry; node: HTMLElement }>();
  #stillTimer = 0;

  constructor(private readonly actions: Actions) {}

  get isWaiting(): boolean {
    return list.querySelector(".waiting") !== null;
  }

  clear(): void {
    this.#shown.clear();
    list.replaceChildren();
  }

  /** @param scroll A control's message stays where it is, since the reply may take its place. */
  pending(own: HTMLElement, waiting: HTMLElement, scroll: boolean): void {
    list.append(own, waiting);
    this.#keepStill();
    if (scroll) waiting.scrollIntoView({ block: "nearest" });
  }

  drop(...nodes: HTMLElement[]): void {
    for (const node of nodes) node.remove();
  }

  /** Ends a request that never became an entry. */
  showFailure(own: HTMLElement, waiting: HTMLElement, failure: HTMLElement): void {
    waiting.replaceWith(failure);
    own.scrollIntoView({ block: "start" });
  }

  focus(id: number | undefined): void {
    this.#shown.get(id ?? 0)?.node.focus({ preventScroll: true });
  }

  add(update: Update, show?: number | "end" | "first new"): void {
    const wasAtEnd = scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < NEAR_THE_END;
    const earlier = typeof show === "number" ? this.#shown.get(show)?.entry : undefined;
    const [first] = update.entries.map((entry) => this.#put(entry, update));
    if (first) this.#keepStill();
    if (show === "end") {
      if (first) scroller.scrollTop = scroller.scrollHeight;
    } else if (typeof show === "number") {
      const { entry, node } = this.#shown.get(show) ?? {};
      const asked = update.entries.findLast(({ id, kind }) => kind === "said" && id < show);
      // A marker who presses a line of the rubric stays at the rubric.
      if (earlier && entry && hasSameFiles(earlier, entry)) return;
      (asked && !earlier ? this.#shown.get(asked.id)?.node : node)?.scrollIntoView({ block: "start" });
    } else if (show || wasAtEnd) first?.scrollIntoView({ block: "start" });
  }

  #put(entry: Entry, update: Update): HTMLElement {
    const node = this.#nodeFor(entry, update);
    const old = this.#shown.get(entry.id)?.node;
    const next = Math.min(...[...this.#shown.keys()].filter((id) => id > entry.id));
    const waiting = list.querySelector(".waiting")?.previousElementSibling;
    if (old) old.replaceWith(node);
    else list.insertBefore(node, this.#shown.get(next)?.node ?? waiting ?? null);
    this.#shown.set(entry.id, { entry, node });
    return node;
  }

  #nodeFor({ id, kind, message, text = "", by = "", at }: Entry, { you, zone }: Update): HTMLElement {
    if (!message) return kind === "said" ? ownMessage(by, text, by === you) : element("p", { className: "note" }, text);
    const when = timeText(at, zone);
    const note = { post: `Posted in the channel · ${when}`, direct: `Direct message · ${when}` }[kind as string];
    const typed = this.#shown.get(id - 1)?.entry.text;
    const becomeInstructor = (): void => this.actions.becomeInstructor(typed?.startsWith("/") ? typed : undefined);
    return botMessage(message, { ...this.actions, becomeInstructor }, note);
  }

  #keepStill(): void {
    scroller.classList.add("moving");
    clearTimeout(this.#stillTimer);
    this.#stillTimer = setTimeout(() => scroller.classList.remove("moving"), STILL_MS);
  }
}

function hasSameFiles(one: Entry, other: Entry): boolean {
  const [these = [], those = []] = [one.message?.files, other.message?.files];
  return these.length > 0 && these.length === those.length && these.every((file, i) => file.base64 === those[i].base64);
}
