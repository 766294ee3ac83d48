import { StoreUnavailable } from "../../exercises/store/database.js";
import { InputError } from "../../prover/errors.js";

const PATIENCE_MS = 2000;

/**
 * For a use of the database that a question about logic can do without: gives undefined if it fails or is slow. A
 * refusal passes through.
 */
export async function ifAvailable<T>(use: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), PATIENCE_MS);
  });
  try {
    return await Promise.race([use, late]);
  } catch (error) {
    if (error instanceof InputError && !(error instanceof StoreUnavailable)) throw error;
    return undefined;
  } finally {
    clearTimeout(timer);
  }
}
