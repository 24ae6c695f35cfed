import { availableParallelism, cpus } from "node:os";
import { Argument, Command } from "commander";
import { acknowledgements } from "./acknowledgements.js";
import { answers } from "./answers.js";
import { labelling, parsing, scanning } from "./inputs.js";
import { readers } from "./readers.js";
import { replicas } from "./replicas.js";
import { install, quiet, requests } from "./requests.js";
import { scale } from "./scale.js";
import { comparing } from "./scan.js";
import { workflow } from "./workflow.js";

const PARTS = {
  answers,
  requests,
  quiet,
  install,
  readers,
  replicas,
  acknowledgements,
  scale,
  parsing,
  labelling,
  scanning,
  comparing,
  workflow,
};

const program = new Command("npm run bench --")
  .addArgument(new Argument("[parts...]", "which parts to run (default: all)").choices(Object.keys(PARTS)))
  .option("--json", "print the figures as JSON")
  .parse();

const machine = { cores: availableParallelism(), cpu: cpus()[0]?.model, node: process.version };
const rows = [];
for (const part of program.args.length > 0 ? program.args : Object.keys(PARTS)) {
  const start = performance.now();
  console.error(`Measuring ${part}…`);
  rows.push(...(await PARTS[part]()).map((row) => ({ part, ...row })));
  console.error(`That took ${Math.round((performance.now() - start) / 1000)} s.`);
}

const amount = (value, unit) => `${value.toLocaleString("en-US")}${/^[a-z]/i.test(unit) ? " " : ""}${unit}`;

function goalOf({ atMost, atLeast, unit, met }) {
  if (met === undefined) return "";
  return `${atMost === undefined ? `≥ ${amount(atLeast, unit)}` : `≤ ${amount(atMost, unit)}`}${met ? "" : " (missed)"}`;
}

if (program.opts().json) console.log(JSON.stringify({ machine, rows }, undefined, 2));
else {
  console.log(
    `\n${machine.cores} cores of ${machine.cpu}, Node ${machine.node}\n\n| Measure | Result | Goal |\n|---|---|---|`,
  );
  for (const row of rows) console.log(`| ${row.name} | ${amount(row.value, row.unit)} | ${goalOf(row)} |`);
}
