/** Files on their way into the database. */

import type { Course } from "../../../../../exercises/course/course.js";
import { formatOf } from "../../../../../exercises/files/format.js";
import { StoreUnavailable } from "../../../../../exercises/store/database.js";
import { InputError } from "../../../../../prover/base/errors.js";
import type { Context } from "../../../../core/command.js";
import { discard } from "../../../../core/discard.js";
import type { Attachment, IncomingFile } from "../../../../core/reply.js";
import { quoted } from "../../../../core/text.js";

const PREPARING = { timeoutMs: 30_000 };

export interface Received {
  readonly ids: readonly string[];
  /** A sentence for each file that could not be taken. */
  readonly faults: readonly string[];
}

/** Stores each file that can be read, one at a time. One that cannot does not stop the others. */
export async function receive(context: Context, course: Course, files: readonly IncomingFile[]): Promise<Received> {
  const received = { ids: [] as string[], faults: [] as string[] };
  for (const file of files) {
    try {
      received.ids.push(await file.read((sent) => keep(context, course, sent)));
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof StoreUnavailable) throw error;
      received.faults.push(error.message);
    }
  }
  return received;
}

async function keep({ work, store, user, at }: Context, course: Course, { name, data }: Attachment): Promise<string> {
  const prepare = () => work("prepareFile", data, PREPARING);
  const prepared = await (formatOf(data) === "heic" ? oneAtATime(prepare) : prepare());
  if (!("data" in prepared) || prepared.data.buffer !== data.buffer) discard(data);
  if ("fault" in prepared) throw new InputError(`${quoted(name)} ${prepared.fault}`);
  return store.files.receive(course, user, prepared, at.getTime());
}

let decoding: Promise<unknown> = Promise.resolve();

/** Decoding a HEIC photograph takes as much memory as all the rest of the bot. */
function oneAtATime<T>(job: () => Promise<T>): Promise<T> {
  const result = decoding.then(job);
  decoding = result.then(
    () => {},
    () => {},
  );
  return result;
}
