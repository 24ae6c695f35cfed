import type { Finding } from "../finding.js";
import type { Item } from "./item.js";
import type { Surface } from "./surface.js";

const withMembers = (items: Item[]): Item[] => items.flatMap((item) => [item, ...withMembers(item.members)]);

/** The items around a line that have no member around it. */
const innermost = (items: Item[], line: number): Item[] =>
  items
    .filter(({ span }) => span[0] <= line && line <= span[1])
    .flatMap((item) => {
      const members = innermost(item.members, line);
      return members.length > 0 ? members : item;
    });

/** A line between declarations, such as a comment on the whole file, is public if anything in the file is. */
export function isPublicLine({ outlines, reached }: Surface, { file, line }: Finding): boolean {
  const items = outlines.get(file) ?? [];
  const around = innermost(items, line);
  return (around.length > 0 ? around : withMembers(items)).some((item) => reached.has(item));
}

/** Undefined if the file declares nothing of that name. */
export function isPublicName(
  { outlines, reached }: Surface,
  { file, feature }: Finding,
): boolean | undefined {
  const items = outlines.get(file);
  const namesakes = withMembers(items ?? []).filter(({ name }) => name === feature);
  return items && namesakes.length === 0 ? undefined : namesakes.some((item) => reached.has(item));
}
