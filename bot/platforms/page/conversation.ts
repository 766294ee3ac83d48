/** What has been said on the page. It is kept in the database, so that it outlasts a reload and a restart. */
import { randomUUID } from "node:crypto";
import type { Place } from "../../../exercises/core/place.js";
import type { Store } from "../../../exercises/store/store.js";
import { ifAvailable } from "../../core/timeout.js";
import type { Content, Entry, Message } from "./api.js";

const STATE = "page entry";
/** The entries take turns in this many rows, so the oldest gives way to the newest. */
const MOST_KEPT = 500;
const LARGEST_STORED = 1_000_000;

interface Kept extends Entry {
  /** The one person who sees it. */
  readonly onlyFor?: string;
}

export class Conversation {
  /** Changes when a browser must forget what it has. */
  run = randomUUID();
  /** Counts the changes. */
  version = 0;
  private lastId = 0;
  private readonly entries = new Map<number, Kept>();

  private constructor(
    private readonly store: Store,
    private readonly place: Place,
  ) {}

  static async open(store: Store, place: Place): Promise<Conversation> {
    const conversation = new Conversation(store, place);
    for (const { data } of await store.states.everyone(place, STATE)) {
      if (data) conversation.hold(data as Kept);
    }
    return conversation;
  }

  /** A place in the order of entries, for one that is not ready yet. */
  nextId(): number {
    return ++this.lastId;
  }

  /** An entry with the id of another takes its place. */
  async put(content: Content, at: Date, onlyFor?: string, id = this.nextId()): Promise<void> {
    const entry = { ...content, id, version: this.version + 1, at: at.getTime(), onlyFor };
    this.hold(entry);
    await this.save(id, entry.message ? { ...entry, message: storable(entry.message) } : entry);
  }

  /** The private entry that has this control. */
  idWith(control: string): number | undefined {
    const has = ({ message, onlyFor }: Kept): boolean =>
      onlyFor !== undefined && message?.controls?.some(({ id }) => id === control) === true;
    return [...this.entries.values()].find(has)?.id;
  }

  /** What this person sees that has changed since that version. Staff also see that others got a direct message. */
  since(version: number, userId: string, isStaff: boolean): Entry[] {
    return [...this.entries.values()]
      .filter((entry) => entry.version > version)
      .sort((a, b) => a.id - b.id)
      .flatMap(({ onlyFor = userId, ...entry }): Entry[] => {
        if (onlyFor === userId) return [entry];
        const note = `binest sent ${onlyFor} a direct message.`;
        return isStaff && entry.kind === "direct" ? [{ ...entry, kind: "note", message: undefined, text: note }] : [];
      });
  }

  async clear(): Promise<void> {
    const ids = [...this.entries.values()].map(({ id }) => id);
    this.entries.clear();
    this.run = randomUUID();
    for (const id of ids) await this.save(id, null);
  }

  private hold(entry: Kept): void {
    this.entries.set(entry.id % MOST_KEPT, entry);
    this.version = Math.max(this.version, entry.version);
    this.lastId = Math.max(this.lastId, entry.id);
  }

  private async save(id: number, entry: Kept | null): Promise<void> {
    const row = { place: this.place, userId: `#${id % MOST_KEPT}` };
    await ifAvailable(this.store.states.put(row, STATE, entry, new Date()));
  }
}

/** A stored copy of a student's file would outlive the deletion of their data. */
function storable(message: Message): Message {
  const files = message.files?.filter(({ confidential, base64 }) => !confidential && base64.length <= LARGEST_STORED);
  if (files?.length === message.files?.length) return message;
  return {
    ...message,
    files,
    text: [...message.text, "", "Its files were not kept. Send the command again for them."],
  };
}
