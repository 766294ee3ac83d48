import type { Reply } from "../../core/reply.js";

export function joinReplies(parts: readonly Reply[]): Reply {
  return {
    text: parts.flatMap(({ text }) => text),
    pictures: parts.flatMap(({ pictures = [] }) => pictures),
    files: parts.flatMap(({ files = [] }) => files),
    controls: parts.flatMap(({ controls = [] }) => controls),
  };
}
