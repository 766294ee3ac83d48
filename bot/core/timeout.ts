import { StoreUnavailable } from "../../exercises/store/database.js";
import { InputError } from "../../prover/base/errors.js";

const DATABASE_WAIT_MS = 2000;

/**
 * For a use of the database that a question about logic can do without: gives undefined if it fails or is slow. A
 * refusal passes through.
 */
export async function ifAvailable<T>(use: Promise<T>): Promise<T | undefined> {
  try {
    return await within(DATABASE_WAIT_MS, use, undefined);
  } catch (error) {
    if (error instanceof InputError && !(error instanceof StoreUnavailable)) throw error;
    return undefined;
  }
}

/** The promise's result, or `late` once the time is up. */
export async function within<T, Late>(ms: number, promise: Promise<T>, late: Late): Promise<T | Late> {
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise<Late>((resolve) => {
    timer = setTimeout(resolve, ms, late);
  });
  try {
    return await Promise.race([promise, timeUp]);
  } finally {
    clearTimeout(timer);
  }
}
