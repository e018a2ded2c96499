// Runs our front beside an ε-constraint sweep with HiGHS, both as WASM, to the same guarantee, and prints a table.
// Usage: npm run compare-fronts -- [--within 0.01] [--seconds 20] FOLDER...
import { readdirSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { solveWithHighs } from "./highs.mjs";

/** @typedef {import("../../web/assets/module/ncs-solver").Scenario} Scenario */
/** @typedef {{ time: number, cost: number }} Point */

const { values, positionals } = parseArgs({
  options: { within: { type: "string", default: "0.01" }, seconds: { type: "string", default: "20" } },
  allowPositionals: true,
});
const [within, seconds] = [Number(values.within), Number(values.seconds)];
if (positionals.length === 0 || !(within > 0 && seconds > 0)) {
  console.error("Name a folder of scenarios. --within and --seconds must be above 0.");
  process.exit(2);
}
/** @type {typeof import("../../web/assets/module/ncs-solver")} */
const ours = await import(new URL("../../dist/ncs-solver.js", import.meta.url).href);

/** HiGHS may miss a row by 10⁻⁶, and so report a time or a cost that is a little too good. */
const tolerance = 1e-5;

/** Processor time, which depends less than the clock does on what else the machine runs. */
function processorMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * Finds the cheapest schedule, then the cheapest that is faster by the time's allowance, and so on until there is none.
 * Each cost may miss the least by the cost's allowance. Writing the models is not timed.
 * @param {Scenario} scenario
 * @param {number} slowest the time of a cheapest schedule
 * @param {Point} allowance
 */
async function sweep(scenario, slowest, allowance) {
  const found = { points: /** @type {Point[]} */ ([]), ms: 0, proven: true };
  for (let deadlineSeconds = slowest * (1 + 1e-9); deadlineSeconds >= 0; ) {
    const model = await ours.exportLP({ ...scenario, preference: { deadlineSeconds } });
    const started = processorMs();
    const { status, value, time } = solveWithHighs(model, { gap: allowance.cost, seconds });
    found.ms += processorMs() - started;
    if (status !== "Optimal") return { ...found, proven: status === "Infeasible" };
    found.points.push({ time, cost: value });
    deadlineSeconds = time - Math.max(allowance.time, tolerance);
  }
  return found;
}

/** @param {Scenario} scenario */
async function compare(scenario) {
  const { ideal, nadir } = (await ours.solve(scenario)).preference;
  /** @param {number} part @returns {Point} */
  const ofRanges = (part) => ({ time: part * (nadir.time - ideal.time), cost: part * (nadir.cost - ideal.cost) });
  const started = processorMs();
  const front = await ours.pareto(scenario, { within });
  const ms = processorMs() - started;
  const highs = await sweep(scenario, front.points[front.points.length - 1].objectives.time, ofRanges(within));
  const promised = ofRanges(front.within);
  const missed = highs.points.find(({ time, cost }) =>
    front.points.every(({ objectives: f }) => f.time > time + promised.time + tolerance || f.cost > cost + promised.cost + tolerance),
  );
  return { front, ms, highs, missed };
}

const files = positionals.flatMap((given) => {
  const folder = resolve(process.env.INIT_CWD ?? ".", given);
  const names = readdirSync(folder).filter((name) => name.endsWith(".json"));
  return names.sort((a, b) => a.localeCompare(b, "en", { numeric: true })).map((name) => join(folder, name));
});

console.log("| case | ours, ms | points | within | HiGHS, ms | points | HiGHS ÷ ours |");
console.log(`|${" --- |".repeat(7)}`);
const rows = [];
for (const file of files) {
  const scenario = JSON.parse(readFileSync(file, "utf8"));
  if (rows.length === 0) await compare(scenario); // an untimed run, in which the engine compiles both
  const row = await compare(scenario);
  const { front, ms, highs, missed } = row;
  rows.push(row);
  if (missed) {
    console.error(`${file}: no point of ours is within ${front.within} of ${JSON.stringify(missed)}`);
    process.exitCode = 1;
  }
  const theirs = [`${highs.ms.toFixed(0)}${highs.proven ? "" : " (unproven)"}`, highs.points.length, (highs.ms / ms).toFixed(1)];
  console.log(`| ${[basename(file, ".json"), ms.toFixed(0), front.points.length, front.within.toFixed(4), ...theirs].join(" | ")} |`);
}

/** @param {number[]} numbers */
const geometricMean = (numbers) => Math.exp(numbers.reduce((sum, v) => sum + Math.log(v), 0) / numbers.length);
const [oursMs, highsMs] = [geometricMean(rows.map((row) => row.ms)), geometricMean(rows.map((row) => row.highs.ms))];
console.log(`
Geometric mean: ours ${oursMs.toFixed(0)} ms, HiGHS ${highsMs.toFixed(0)} ms, ratio ${(highsMs / oursMs).toFixed(1)}.
Proven of ${rows.length}: ours ${rows.filter((row) => row.front.within <= within).length}, HiGHS ${rows.filter((row) => row.highs.proven).length}.
Lost to HiGHS on time: ${rows.filter((row) => row.ms > row.highs.ms).length}.`);
