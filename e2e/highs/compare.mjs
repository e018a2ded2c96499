// Runs our solvers and HiGHS side by side, both as WASM, to the same gap, and prints a table for each set.
// Usage: npm run compare -- [--gap 1e-4] [--seconds 20] [--cold] [SET...]
// A set is a folder of scenarios, or one of the generated sets below. Without any, all of those run.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { solveWithHighs } from "./highs.mjs";

/** @typedef {{ name: string, scenario: string }} Case */

/** Each set has every combination of these options of `ncs generate`. */
const generated = new Map([
  ["page", { kind: ["page"], components: [20, 50, 200], connections: [3, 6], seed: [1, 2] }],
  ["twins", { kind: ["twins"], components: [20, 50, 120], connections: [6, 9], seed: [1, 2] }],
  ["measured", { kind: ["measured"], components: [20, 50, 120], connections: [4, 8], seed: [1, 2] }],
  ["gap", { kind: ["gap-b", "gap-c", "gap-d", "gap-e"], components: [100, 200], connections: [5, 20], seed: [1] }],
]);

const { values, positionals } = parseArgs({
  options: { gap: { type: "string", default: "1e-4" }, seconds: { type: "string", default: "20" }, cold: { type: "boolean" } },
  allowPositionals: true,
});
const limits = { gap: Number(values.gap), seconds: Number(values.seconds) };
/** @type {typeof import("../../web/assets/module/ncs-solver")} */
const ours = await import(new URL("../../dist/ncs-solver.js", import.meta.url).href);

/**
 * @param {string} set
 * @returns {Case[]}
 */
function casesOf(set) {
  const options = generated.get(set);
  if (options) {
    let commands = [["run", "./cmd/ncs", "generate"]];
    for (const [flag, choices] of Object.entries(options)) {
      commands = commands.flatMap((words) => choices.map((choice) => [...words, `--${flag}`, String(choice)]));
    }
    return commands.map((words) => ({
      name: words.slice(4).join(" ").replaceAll(" --", ", "),
      scenario: execFileSync("go", words, { encoding: "utf8" }),
    }));
  }
  const folder = resolve(process.env.INIT_CWD ?? ".", set);
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith(".json")) : [];
  if (files.length === 0) {
    console.error(`${set} is neither a folder of scenarios nor one of ${[...generated.keys()].join(", ")}.`);
    process.exit(2);
  }
  files.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  return files.map((file) => ({ name: basename(file, ".json"), scenario: readFileSync(join(folder, file), "utf8") }));
}

/**
 * Times the whole call: reading the scenario and writing the result count, as reading the model does for HiGHS.
 * @param {string} scenario
 * @param {"heuristic" | "improved" | "exact"} solver
 */
async function solveOurs(scenario, solver) {
  const started = performance.now();
  const work = solver === "exact" ? 1e15 : undefined;
  const result = await ours.solve(scenario, { solver, work, gap: limits.gap, timeLimit: limits.seconds });
  return { ...result, ms: performance.now() - started };
}

/** @param {number[]} numbers */
const mean = (numbers) => numbers.reduce((sum, v) => sum + v, 0) / numbers.length;
/** @param {number[]} numbers */
const geometricMean = (numbers) => Math.exp(mean(numbers.map(Math.log)));

/**
 * Solves a case with each solver, and prints its line of the table.
 * @param {Case} given
 */
async function measure({ name, scenario }) {
  const exact = await solveOurs(scenario, "exact");
  const [improved, quick] = [await solveOurs(scenario, "improved"), await solveOurs(scenario, "heuristic")];
  const highs = solveWithHighs(await ours.exportLP(scenario), limits);
  const found = Number.isFinite(highs.value) && highs.status !== "Infeasible";
  if (found && (exact.bound ?? Infinity) > highs.value + 1e-6 * (1 + Math.abs(highs.value))) {
    console.error(`${name}: our bound ${exact.bound} is above HiGHS's value ${highs.value}`);
    process.exitCode = 1;
  }
  const [proven, provenByHighs] = [exact.status !== "limit", /Optimal|Infeasible/.test(highs.status)];
  // If both run out of time, the better schedule wins.
  const worse = found && (exact.overrunSeconds !== undefined || exact.value > highs.value + limits.gap);
  const lost = provenByHighs ? !proven || exact.ms > highs.ms : !proven && worse;
  const over = (/** @type {typeof exact} */ result) =>
    result.overrunSeconds ? "late" : found ? (result.value - highs.value).toFixed(5) : "";
  const time = (/** @type {number} */ ms, proven = true) => `${ms.toFixed(1)}${proven ? "" : " (unproven)"}`;
  const cells = [name, time(exact.ms, proven), time(highs.ms, provenByHighs), (highs.ms / exact.ms).toFixed(1)];
  console.log(`| ${[...cells, over(exact), time(improved.ms), over(improved)].join(" | ")} |`);
  return { name, exact, improved, quick, highs, found, proven, provenByHighs, lost };
}

/** @param {Awaited<ReturnType<typeof measure>>[]} rows */
function summarise(rows) {
  const [exactMs, highsMs] = [geometricMean(rows.map((row) => row.exact.ms)), geometricMean(rows.map((row) => row.highs.ms))];
  const distance = (/** @type {"improved" | "quick"} */ solver) =>
    mean(rows.filter((row) => row.found).map((row) => row[solver].value - row.highs.value)).toFixed(5);
  const lost = rows.filter((row) => row.lost).map((row) => row.name);
  console.log(`
Geometric mean: exact ${exactMs.toFixed(1)} ms, HiGHS ${highsMs.toFixed(0)} ms, ratio ${(highsMs / exactMs).toFixed(1)}.
Proven of ${rows.length}: exact ${rows.filter((row) => row.proven).length}, HiGHS ${rows.filter((row) => row.provenByHighs).length}.
Lost to HiGHS: ${lost.join("; ") || "none"}.
Mean distance from HiGHS's best: improved ${distance("improved")}, heuristic ${distance("quick")}.`);
}

const sets = (positionals.length ? positionals : [...generated.keys()]).map((set) => ({ set, cases: casesOf(set) }));
// This loads our WASM, as the import has loaded HiGHS's.
const firstModel = await ours.exportLP(sets[0].cases[0].scenario);
if (!values.cold) {
  // Both get one untimed run, in which the engine compiles them.
  await solveOurs(sets[0].cases[0].scenario, "exact");
  solveWithHighs(firstModel, limits);
}
for (const { set, cases } of sets) {
  console.log(`\n## ${set}\n\n| case | exact, ms | HiGHS, ms | HiGHS ÷ exact | exact − HiGHS | improved, ms | improved − HiGHS |`);
  console.log(`|${" --- |".repeat(7)}`);
  const rows = [];
  for (const given of cases) rows.push(await measure(given));
  summarise(rows);
}
