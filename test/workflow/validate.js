// Prints what GitHub's own parser finds wrong with each of the files that it is given.
// It is a process of its own because the parser imports JSON in a way that only a bundler takes.
import { readFileSync } from "node:fs";
import { register } from "node:module";

const hook = `export const load = (url, context, next) =>
  next(url, url.endsWith(".json") && context.format === "json" ? { ...context, importAttributes: { type: "json" } } : context);`;
register(`data:text/javascript,${encodeURIComponent(hook)}`);

const { NoOperationTraceWriter, convertWorkflowTemplate, parseWorkflow } = await import(
  "@actions/workflow-parser"
);
const { parseAction } = await import("@actions/workflow-parser/actions/index");

async function faultsIn(name) {
  const isAction = name.endsWith("action.yml");
  const file = { name, content: readFileSync(name, "utf8") };
  const { context, value } = (isAction ? parseAction : parseWorkflow)(file, new NoOperationTraceWriter());
  if (!isAction && value) await convertWorkflowTemplate(context, value);
  return context.errors.getErrors().map(({ message }) => message);
}

console.log(JSON.stringify(await Promise.all(process.argv.slice(2).map(faultsIn))));
