// Solves each LP file named, and prints one JSON line for each.
import { readFileSync } from "node:fs";
import { solveWithHighs } from "./highs.mjs";

for (const file of process.argv.slice(2)) {
  console.log(JSON.stringify(solveWithHighs(readFileSync(file, "utf8"), { gap: 1e-8, seconds: 120, strict: true })));
}
