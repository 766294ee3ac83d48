import type { Option } from "../../core/command.js";
import type { Button, Call } from "../../core/reply.js";
import { button } from "./words.js";

export const PAGE_OPTION = { type: "integer", description: "Which page" } as const satisfies Option;

export interface Page<Item> {
  readonly items: readonly Item[];
  /** How many items come before this page. */
  readonly offset: number;
  readonly number: number;
  readonly last: number;
}

/** The page that is wanted, or the nearest that there is. */
export function pageOf<Item>(all: readonly Item[], size: number, wanted = 1): Page<Item> {
  const last = Math.max(1, Math.ceil(all.length / size));
  const number = Math.min(Math.max(wanted, 1), last);
  const offset = (number - 1) * size;
  return { items: all.slice(offset, offset + size), offset, number, last };
}

export function pageButtons({ number, last }: Page<unknown>, command: string, args: Call["args"] = {}): Button[] {
  const turn = (label: string, page: number): Button => button(label, command, { ...args, page }, { replaces: true });
  return [...(number > 1 ? [turn("Previous", number - 1)] : []), ...(number < last ? [turn("Next", number + 1)] : [])];
}
