/** Answers that a person marks, and appeals. A student has at most one written answer to an exercise. */
import type { FileType } from "../files/limits.js";
import type { Change } from "./class.js";
import type { Assessment } from "./rubric.js";

export interface StoredFile {
  readonly id: string;
  readonly type: FileType;
  readonly bytes: number;
  readonly digest: string;
  readonly at: number;
}

export interface Marking extends Assessment {
  readonly by: Change["by"];
  readonly at: number;
  readonly released: boolean;
}

export interface Written {
  /** Untrusted, and empty if there are only files. */
  readonly text: string;
  readonly files: readonly StoredFile[];
  /** When it was last changed. */
  readonly at: number;
  /** Differs after each change. */
  readonly version: string;
  /** False if it came too late, and has not been accepted. */
  readonly counts: boolean;
  readonly latePercent: number;
  readonly hints: number;
  readonly marking: Marking | undefined;
  /** What a marker made of it before the student changed it. */
  readonly outdated: Marking | undefined;
}

/** One student on one exercise. */
export interface Whose {
  readonly number: number;
  readonly userId: string;
}

export interface Appeal extends Whose {
  /** From 1, for this student and exercise. */
  readonly round: number;
  readonly at: number;
  /** Untrusted text. */
  readonly reason: string;
  readonly settled: { readonly at: number; readonly by: Change["by"]; readonly reply: string } | undefined;
}

/** An answer or an appeal that waits for a person. */
export interface Waiting extends Whose {
  /** `held`: it has been marked, and waits only to be released. */
  readonly state: "unmarked" | "held" | "appealed";
}
