import { remedyFor } from "../../messages/round.js";
import { describeError } from "../services.js";

/** Adds what to do about it to an error of GitHub's. */
export const explained = <T>(work: Promise<T>): Promise<T> =>
  work.catch((error: unknown) => {
    const cause = describeError(error);
    const remedy = remedyFor(cause);
    throw remedy ? new Error(`${cause.replace(/\.?$/, ".")} ${remedy}`, { cause: error }) : error;
  });
