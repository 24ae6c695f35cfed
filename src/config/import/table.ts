import { parse, TomlError } from "smol-toml";
import { quote } from "../fault.js";

type Values = Record<string, unknown>;

const isValues = (value: unknown): value is Values =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);

const isText = (value: unknown): value is string => typeof value === "string";

/** A TOML table that remembers what was taken from it, so that the rest can be listed. */
export class Table {
  private readonly taken = new Map<string, Table | undefined>();

  constructor(
    readonly values: Values,
    readonly path = "",
  ) {}

  static parse(text: string): Table {
    try {
      return new Table(parse(text));
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      throw new Error(`line ${error.line}: ${error.message.split("\n")[0]}`);
    }
  }

  pathOf(key: string): string {
    return `${this.path}${this.path && "."}${/^[\w-]+$/.test(key) ? key : JSON.stringify(key)}`;
  }

  /** Finds the key whether it is spelt with `-` or `_`. */
  private spelling(key: string): string | undefined {
    return [key, key.replaceAll("-", "_")].find((spelt) => Object.hasOwn(this.values, spelt));
  }

  private take<T>(key: string, kind: string, is: (value: unknown) => value is T): T | undefined {
    const spelt = this.spelling(key);
    if (spelt === undefined) return undefined;
    const value = this.values[spelt];
    if (!is(value)) throw new Error(`${this.pathOf(spelt)} must be ${kind}, not ${quote(value)}.`);
    this.taken.set(spelt, undefined);
    return value;
  }

  text(key: string): string | undefined {
    return this.take(key, "text", isText);
  }

  texts(key: string): string[] {
    const isTexts = (value: unknown): value is string | string[] => [value].flat().every(isText);
    return [this.take(key, "a list of texts", isTexts) ?? []].flat();
  }

  flag(key: string): boolean {
    return this.take(key, "true or false", (value) => typeof value === "boolean") ?? false;
  }

  number(key: string): number | undefined {
    return this.take(key, "a number", (value) => typeof value === "number");
  }

  table(key: string): Table | undefined {
    const values = this.take(key, "a table", isValues);
    const spelt = this.spelling(key) ?? key;
    const table = values && new Table(values, this.pathOf(spelt));
    if (table) this.taken.set(spelt, table);
    return table;
  }

  /** Takes every table directly inside this one. */
  tables(): [name: string, table: Table][] {
    return Object.entries(this.values).flatMap(([key, value]): [string, Table][] => {
      const table = isValues(value) ? this.table(key) : undefined;
      return table ? [[key, table]] : [];
    });
  }

  /** The paths of all that was not taken. */
  rest(): string[] {
    return Object.keys(this.values).flatMap((key) =>
      this.taken.has(key) ? (this.taken.get(key)?.rest() ?? []) : [this.pathOf(key)],
    );
  }
}
