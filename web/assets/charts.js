// Hands the chart options from Go to ECharts.
import { closest } from "./input.js";

/** @typedef {import("echarts/core").ECharts} Chart */
/** @typedef {{ seriesName: string, value: number[] }} Point */

/** @type {Map<string, Chart>} */
const charts = new Map();
/** @type {Record<string, object>} */
const options = {};
/** @type {{ dispatch: Dispatch, ask: Ask } | undefined} */
let page;
/** @type {Map<string, string>} */
const colours = new Map();

const sizes = new ResizeObserver(() => {
  for (const chart of charts.values()) {
    const { clientWidth, clientHeight } = chart.getDom();
    if (clientWidth !== chart.getWidth() || clientHeight !== chart.getHeight()) chart.resize();
  }
});

matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
  colours.clear();
  for (const key of charts.keys()) discard(key);
  drawCharts(options);
});

/**
 * @param {string} variable such as "var(--ink)"
 * @returns {string} its colour in the current theme
 */
export function colour(variable) {
  if (!colours.has(variable)) {
    const probe = document.body.appendChild(document.createElement("i"));
    probe.style.color = variable;
    colours.set(variable, getComputedStyle(probe).color);
    probe.remove();
  }
  return colours.get(variable) ?? "";
}

/**
 * A tooltip is an element with plain text, never HTML: it holds the visitor's names.
 * @param {Point | Point[]} points
 */
function formatter(points) {
  const all = [points].flat();
  const point = all.find(({ seriesName }) => seriesName === "step") ?? all[0];
  const box = document.createElement("div");
  box.className = "tip";
  box.textContent = page?.ask({ type: "tip", id: point.seriesName, x: point.value?.[2] ?? 0 }) ?? "";
  return box.textContent ? box : "";
}

/** @param {string} key */
function discard(key) {
  const chart = /** @type {Chart} */ (charts.get(key));
  sizes.unobserve(chart.getDom());
  chart.dispose();
  charts.delete(key);
}

/** @param {Record<string, object>} changed by key */
export function drawCharts(changed) {
  Object.assign(options, changed);
  if (!page || !globalThis.ncsECharts) return;
  for (const [key, chart] of charts) if (!chart.getDom().isConnected) discard(key);
  for (const [key, source] of Object.entries(options)) {
    const plot = document.getElementById(`plot-${key}`);
    if (!plot || (charts.has(key) && !changed[key])) continue;
    const { xAxis, yAxis, series, ...frame } = JSON.parse(JSON.stringify(source).replace(/var\(--\w+\)/g, colour));
    let chart = charts.get(key);
    if (!chart) {
      chart = globalThis.ncsECharts.init(plot, null, { renderer: "svg" });
      chart.on("click", (point) => {
        if (key === "plane" && Array.isArray(point.value))
          page?.dispatch({ type: "pick", id: point.seriesName, value: String(point.value[2]) });
      });
      charts.set(key, chart);
      sizes.observe(plot);
      Object.assign(frame.tooltip, { formatter, confine: true });
      frame.grid.outerBoundsMode = "none"; // the page's overlay relies on the margins as given
      chart.setOption({ ...frame, xAxis, yAxis, series });
    } else {
      chart.setOption({ xAxis, yAxis, series }, { replaceMerge: ["series"] });
    }
  }
}

/**
 * Call when ECharts has arrived.
 * @param {Dispatch} dispatch
 * @param {Ask} ask
 */
export function startCharts(dispatch, ask) {
  if (page) return;
  page = { dispatch, ask };
  addEventListener("click", (event) => {
    const plot = closest(event, "[data-chart]:not([data-chart=plane]) .frame")?.querySelector(".overlay")?.getBoundingClientRect();
    if (plot) dispatch({ type: "seek-along", x: (event.clientX - plot.left) / plot.width });
  });
  drawCharts(options);
}
