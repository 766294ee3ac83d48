import { InputError } from "../../prover/base/errors.js";

/** The result of an action, or the InputError with which it refused. Any other error passes through. */
export function orRefusal<T>(action: () => T): T | InputError {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export function unlessRefused<T>(action: () => T): T | undefined {
  const result = orRefusal(action);
  return result instanceof InputError ? undefined : result;
}
