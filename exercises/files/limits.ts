/** How much may be handed in. The sizes of an answer and a course are of the files as they are stored. */
export const MB = 1_000_000;

/** Discord takes no larger file from a bot, so a marker could not be shown one. */
export const LARGEST_KEPT_FILE = 10 * MB;
export const MOST_FILES_IN_ANSWER = 20;
export const LARGEST_ANSWER = 20 * MB;
export const LONGEST_TEXT = 20_000;
export const LARGEST_COURSE = 10_000 * MB;

export const ANSWER_LIMITS = `${MOST_FILES_IN_ANSWER} files and ${showSize(LARGEST_ANSWER)}`;

export type FileType = "jpg" | "pdf" | "heic";

/** A file as it is stored. */
export interface Prepared {
  readonly type: FileType;
  readonly data: Uint8Array;
  /** A hash of the file as it was sent. */
  readonly digest: string;
}

export function showSize(bytes: number): string {
  if (bytes >= 1000 * MB) return `${Number((bytes / MB / 1000).toFixed(1))} GB`;
  return bytes >= MB ? `${Number((bytes / MB).toFixed(1))} MB` : `${Math.max(1, Math.round(bytes / 1000))} kB`;
}
