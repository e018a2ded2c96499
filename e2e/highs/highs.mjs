// HiGHS, as WASM, on our exported model.
import loadHighs from "highs";

const highs = await loadHighs();

/**
 * @param {string} model in the LP format
 * @param {{ gap: number, seconds: number, strict?: boolean }} limits
 * @returns {{ status: string, value: number, time: number, ms: number }} time is that of the schedule found
 */
export function solveWithHighs(model, { gap, seconds, strict }) {
  const tolerances = strict ? { mip_feasibility_tolerance: 1e-9 } : {};
  const started = performance.now();
  const result = highs.solve(model, { output_flag: false, mip_abs_gap: gap, mip_rel_gap: 0, time_limit: seconds, ...tolerances });
  const ms = performance.now() - started;
  return { status: result.Status, value: result.ObjectiveValue, time: timeOf(result), ms };
}

/**
 * T may be later than the schedule needs. A load row says by how much: it reads load − T ≤ −backlog.
 * @param {{ Columns: Record<string, object>, Rows: object[] }} result
 */
function timeOf({ Columns, Rows }) {
  const rows = /** @type {{ Name?: string, Primal: number, Upper: number }[]} */ (Rows);
  const spare = rows.filter((row) => row.Name?.startsWith("load_")).map((row) => row.Upper - row.Primal);
  return /** @type {{ Primal: number }} */ (Columns.T)?.Primal - Math.min(...spare);
}
