import type { Path, Place } from "./fault.js";

/** A config's data, in which every value remembers where it was written, even after files are merged. */
export interface Tree {
  place: Place;
  value: string | number | boolean | null | Tree[] | Map<string, Tree>;
}

export function childOf({ value }: Tree, key: PropertyKey): Tree | undefined {
  if (value instanceof Map) return value.get(String(key));
  return Array.isArray(value) && typeof key === "number" ? value[key] : undefined;
}

/** Where the value at this path was written, or else the nearest one around it. */
export const placeOf = (tree: Tree, path: Path): Place =>
  path.reduce<Tree>((node, key) => childOf(node, key) ?? node, tree).place;

/** Mappings merge and all else replaces. An empty value or `true` only says that a section is on. */
export function overlay(base: Tree | undefined, top: Tree): Tree {
  if (!(base?.value instanceof Map)) return base && top.value === null ? base : top;
  if (top.value === null || top.value === true) return base;
  if (!(top.value instanceof Map)) return top;
  const merged = new Map(base.value);
  for (const [key, child] of top.value) merged.set(key, overlay(merged.get(key), child));
  return { place: top.place, value: merged };
}

export function toPlain({ value }: Tree): unknown {
  if (value instanceof Map)
    return Object.fromEntries([...value].map(([key, child]) => [key, toPlain(child)]));
  return Array.isArray(value) ? value.map(toPlain) : value;
}
