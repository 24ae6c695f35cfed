/** Something GitHub would not do: an error response to the App, an exception to a person. */
export class Refusal extends Error {
  constructor(
    readonly status: 400 | 401 | 403 | 404 | 410 | 422 | 500 | 503,
    message: string,
    readonly errors?: { resource: string; field: string; code: string; message: string }[],
  ) {
    super(message);
  }

  /** The message with its causes, for a person. */
  get explanation(): string {
    return this.errors?.map(({ message }) => message).join("; ") ?? this.message;
  }
}

export const invalid = (resource: string, field: string, message: string, code = "invalid"): Refusal =>
  new Refusal(422, "Validation Failed", [{ resource, field, code, message }]);

export function found<T>(value: T | undefined, message = "Not Found"): T {
  if (value === undefined) throw new Refusal(404, message);
  return value;
}

/** GitHub counts code points. */
export function limitLength(resource: string, field: string, text: string, most: number): void {
  if (text.length > most && [...text].length > most) {
    throw invalid(resource, field, `${field} is too long (maximum is ${most} characters)`);
  }
}

export function requireText(resource: string, field: string, text: string, most: number): void {
  if (text.trim() === "") throw invalid(resource, field, `${field} cannot be blank`, "missing_field");
  limitLength(resource, field, text, most);
}
