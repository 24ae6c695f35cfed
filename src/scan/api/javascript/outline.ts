import { allMarks, type Item } from "../item.js";
import { giveWay } from "../slices.js";
import type { Parse } from "../snapshot.js";
import {
  childOfType,
  childrenOf,
  field,
  type Grammar,
  type Led,
  type Node,
  syntaxErrors,
  withLeading,
  withSyntax,
} from "../syntax.js";
import { readCommonJs } from "./commonjs.js";
import { declaredBy, merged } from "./declarations.js";
import { exportValue, type Script } from "./script.js";
import { type Statement, statementsOf } from "./statements.js";
import { fileMarks, LEADING, nameOf, plainItem } from "./tags.js";

const outlineTypeScript: Parse<Script> = (text) => outline("typescript", text);
const outlineWithJsx: Parse<Script> = (text) => outline("tsx", text);

/** JSX and TypeScript's `<T>value` cannot share a grammar. */
export const outlinerFor = (path: string): Parse<Script> =>
  /\.[cm]?ts$/.test(path) ? outlineTypeScript : outlineWithJsx;

async function outline(grammar: Grammar, text: string): Promise<Script> {
  const script: Script = {
    declarations: [],
    imports: new Map(),
    exports: [],
    assigned: new Map(),
    unknown: [],
    marks: {},
  };
  const isRead = await withSyntax(grammar, text, async (root) => {
    script.marks = fileMarks(childrenOf(root).filter(({ type }) => type === "comment"));
    if (syntaxErrors(root).length > 0) return false;
    await readStatements(script, root);
    return true;
  });
  // The grammar fails on some valid code, and may then misread the rest of the file. Apart, it misreads one statement.
  for (const statement of isRead ? [] : statementsOf(text))
    await withSyntax(grammar, text, (root) => readApart(script, root, statement), statement);
  return { ...script, declarations: merged(script.declarations) };
}

async function readStatements(script: Script, root: Node): Promise<void> {
  for (const led of withLeading(root, LEADING)) {
    await giveWay();
    if (led.node.type === "import_statement") readImport(script, led.node);
    else if (led.node.type === "export_statement") readExport(script, led);
    else if (!readCommonJs(script, led)) declare(script, led.node, led);
  }
}

async function readApart(
  script: Script,
  root: Node,
  { exportedName, isExport, line }: Statement,
): Promise<void> {
  const { declarations, exports } = script;
  const [declared, exported] = [declarations.length, exports.length];
  await readStatements(script, root);
  const unknown = syntaxErrors(root);
  if (unknown.length === 0) return;
  for (const item of declarations.slice(declared)) item.unknown = [...item.unknown, ...unknown];
  if (!exportedName) {
    if (isExport) script.unknown = [...script.unknown, ...unknown];
  } else if (exports[exported]?.name !== exportedName) {
    const leading = childrenOf(root).filter(
      ({ type, endPosition }) => type === "comment" && endPosition.row < line,
    );
    exports.push({ ...plainItem(exportedName, { node: root, leading }), line, unknown });
  }
}

function declare({ declarations }: Script, node: Node, led: Led): Item[] {
  const items = declaredBy(node, led, declarations);
  for (const item of items) declarations.push(item);
  return items;
}

function readImport({ imports }: Script, node: Node): void {
  const required = childOfType(node, "import_require_clause");
  const from = nameOf(field(required ?? node, "source"));
  for (const part of childrenOf(required ?? childOfType(node, "import_clause"))) {
    if (part.type === "identifier") imports.set(part.text, { from, path: required ? [] : ["default"] });
    if (part.type === "namespace_import") imports.set(nameOf(childrenOf(part)[0]), { from, path: [] });
    if (part.type !== "named_imports") continue;
    for (const entry of childrenOf(part)) {
      const name = nameOf(field(entry, "name"));
      imports.set(nameOf(field(entry, "alias")) || name, { from, path: [name] });
    }
  }
}

function readExport(script: Script, led: Led): void {
  const { node } = led;
  const from = nameOf(field(node, "source")) || undefined;
  const [declaration, list] = [field(node, "declaration"), childOfType(node, "export_clause")];
  const isDefault = childOfType(node, "default") !== undefined;
  if (declaration) {
    // The marks are the declaration's, so that each overload keeps its own.
    for (const { name } of declare(script, declaration, led)) {
      const link: Item = { ...plainItem(isDefault ? "default" : name, { node, leading: [] }), span: [0, 0] };
      if (script.exports.at(-1)?.name !== link.name)
        script.exports.push({ ...link, target: { path: [name] } });
    }
  } else if (list) {
    for (const entry of withLeading(list, LEADING)) {
      const name = nameOf(field(entry.node, "name"));
      const [own, whole] = [
        plainItem(nameOf(field(entry.node, "alias")) || name, entry),
        plainItem(name, led),
      ];
      script.exports.push({
        ...own,
        ...allMarks(whole, own),
        target: { from, path: [name] },
      });
    }
  } else if (from) {
    const name = nameOf(childrenOf(childOfType(node, "namespace_export"))[0]);
    const alias = childOfType(node, "namespace_export") ? name || "default" : "*";
    script.exports.push({ ...plainItem(alias, led), target: { from, path: [] } });
  } else if (isDefault) exportValue(script, "default", field(node, "value"), led);
  else if (childOfType(node, "=")) {
    for (const name of ["default", "*"]) exportValue(script, name, childrenOf(node).at(-1), led);
  }
}
