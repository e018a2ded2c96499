// HiGHS, as WASM, on our exported model.
import loadHighs from "highs";

const highs = await loadHighs();

/**
 * @param {string} model in the LP format
 * @param {{ gap: number, seconds: number, strict?: boolean }} limits
 * @returns {{ status: string, value: number, ms: number }}
 */
export function solveWithHighs(model, { gap, seconds, strict }) {
  const tolerances = strict ? { mip_feasibility_tolerance: 1e-9 } : {};
  const started = performance.now();
  const result = highs.solve(model, { output_flag: false, mip_abs_gap: gap, mip_rel_gap: 0, time_limit: seconds, ...tolerances });
  return { status: result.Status, value: result.ObjectiveValue, ms: performance.now() - started };
}
