// Runs our solvers and HiGHS side by side, both as WASM, to the same gap, and prints a table.
// Usage: npm run compare -- [--gap 1e-4] [--seconds 20] [FOLDER...]
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { solveWithHighs } from "./highs.mjs";

const { values, positionals } = parseArgs({
  options: { gap: { type: "string", default: "1e-4" }, seconds: { type: "string", default: "20" } },
  allowPositionals: true,
});
const limits = { gap: Number(values.gap), seconds: Number(values.seconds) };
/** @type {typeof import("../../web/assets/module/ncs-solver")} */
const ours = await import(new URL("../../dist/ncs-solver.js", import.meta.url).href);

/** @returns {Generator<[name: string, scenario: string]>} the folders' scenarios or, without folders, generated ones */
function* cases() {
  for (const given of positionals) {
    const folder = resolve(process.env.INIT_CWD ?? ".", given);
    const files = readdirSync(folder).filter((file) => file.endsWith(".json"));
    files.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
    for (const file of files) yield [basename(file, ".json"), readFileSync(join(folder, file), "utf8")];
  }
  for (const n of positionals.length ? [] : [20, 50, 200]) {
    for (const m of [3, 6]) {
      for (const seed of [1, 2]) {
        const flags = ["--components", n, "--connections", m, "--seed", seed].map(String);
        yield [`${n}×${m}, seed ${seed}`, execFileSync("go", ["run", "./cmd/ncs", "generate", ...flags], { encoding: "utf8" })];
      }
    }
  }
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

console.log("| case | exact, ms | HiGHS, ms | HiGHS ÷ exact | exact − HiGHS | improved, ms | improved − HiGHS |");
console.log(`|${" --- |".repeat(7)}`);
const rows = [];
for (const [name, scenario] of cases()) {
  const model = await ours.exportLP(scenario);
  if (rows.length === 0) {
    // Both get one untimed run, in which the engine compiles them.
    await solveOurs(scenario, "exact");
    solveWithHighs(model, limits);
  }
  const [exact, improved, quick] = [
    await solveOurs(scenario, "exact"),
    await solveOurs(scenario, "improved"),
    await solveOurs(scenario, "heuristic"),
  ];
  const highs = solveWithHighs(model, limits);
  const found = Number.isFinite(highs.value) && highs.status !== "Infeasible";
  if (found && (exact.bound ?? Infinity) > highs.value + 1e-6 * (1 + Math.abs(highs.value))) {
    console.error(`${name}: our bound ${exact.bound} is above HiGHS's value ${highs.value}`);
    process.exitCode = 1;
  }
  const row = {
    exact,
    improved,
    quick,
    highs,
    found,
    proven: exact.status !== "limit",
    provenByHighs: /Optimal|Infeasible/.test(highs.status),
  };
  rows.push(row);
  const over = (/** @type {number} */ value) => (found ? (value - highs.value).toFixed(5) : "");
  const time = (/** @type {number} */ ms, proven = true) => `${ms.toFixed(1)}${proven ? "" : " (unproven)"}`;
  const cells = [name, time(exact.ms, row.proven), time(highs.ms, row.provenByHighs), (highs.ms / exact.ms).toFixed(1)];
  console.log(`| ${[...cells, over(exact.value), time(improved.ms), over(improved.value)].join(" | ")} |`);
}

const [exactMs, highsMs] = [geometricMean(rows.map((row) => row.exact.ms)), geometricMean(rows.map((row) => row.highs.ms))];
const compared = rows.filter((row) => row.found);
console.log(`
Geometric mean: exact ${exactMs.toFixed(1)} ms, HiGHS ${highsMs.toFixed(0)} ms, ratio ${(highsMs / exactMs).toFixed(0)}.
Proven of ${rows.length}: exact ${rows.filter((row) => row.proven).length}, HiGHS ${rows.filter((row) => row.provenByHighs).length}.
Lost to HiGHS on time: ${rows.filter((row) => row.exact.ms > row.highs.ms).length}.
Mean distance from HiGHS's best: improved ${mean(compared.map((row) => row.improved.value - row.highs.value)).toFixed(5)}, heuristic ${mean(compared.map((row) => row.quick.value - row.highs.value)).toFixed(5)}.`);
