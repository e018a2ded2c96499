// Hands the chart options from Go to ECharts.
import { closest } from "./input.js";
import { optionOf } from "./option.js";
import { pointAt } from "./scrubbing.js";

/** @typedef {import("echarts/core").ECharts} Chart */
/** @typedef {{ seriesName: string, value: number[] }} Point */

/** @type {Map<string, Chart>} */
const charts = new Map();
/** @type {Record<string, ChartData>} */
const options = {};
/** @type {{ dispatch: Dispatch, ask: Ask } | undefined} */
let page;
/** The templates in the colours of the current theme. */
let painted = "";

/** The zoom that `painted` was made for. */
let paintedZoom = 1;

/** @returns {number} the page's size of type, as a multiple of the usual one, which base.css sets */
function zoom() {
  const root = getComputedStyle(document.documentElement);
  return Number.parseFloat(root.fontSize) / Number(root.getPropertyValue("--usual-type"));
}

let printing = false;

function repaint() {
  if (printing) return; // paper has a theme and a size of type of its own
  painted = "";
  for (const key of charts.keys()) discard(key);
  drawCharts(options);
}

const sizes = new ResizeObserver(() => {
  if (zoom() !== paintedZoom) requestAnimationFrame(repaint);
  for (const chart of charts.values()) {
    const { clientWidth, clientHeight } = chart.getDom();
    if (clientWidth !== chart.getWidth() || clientHeight !== chart.getHeight()) chart.resize();
  }
});

matchMedia("(prefers-color-scheme: dark)").addEventListener("change", repaint);

// No script runs while a page is laid out for paper, so ECharts could not resize. Each chart gets a picture that fits any size instead.
addEventListener("beforeprint", () => {
  if (printing) return;
  printing = true;
  for (const [key, chart] of charts) chart.getDom().insertAdjacentHTML("beforeend", globalThis.ncsECharts?.still(options[key]) ?? "");
});
addEventListener("afterprint", () => {
  printing = false;
  for (const chart of charts.values()) for (const picture of chart.getDom().querySelectorAll(".still")) picture.remove();
});

/**
 * @param {string} theme "light", or "" for the page's
 * @returns {string} the templates as JSON, with real colours in place of CSS variables
 */
function paint(theme) {
  const probe = document.body.appendChild(document.createElement("i"));
  probe.dataset.theme = theme;
  const json = (globalThis.ncsECharts?.templates ?? "").replace(/var\(--\w+\)/g, (variable) => {
    probe.style.color = variable;
    return getComputedStyle(probe).color;
  });
  probe.remove();
  return json;
}

/**
 * @param {string} option as JSON
 * @returns {string} the chart as SVG that stands alone
 */
export function chartPicture(option) {
  if (!globalThis.ncsECharts) throw new Error("the charts have not loaded");
  const chart = globalThis.ncsECharts.init(null, null, { renderer: "svg", ssr: true, width: 560, height: 340 });
  chart.setOption({
    ...optionOf(JSON.parse(option), paint("light")),
    backgroundColor: "#fff",
    grid: { left: 66, right: 24, top: 28, bottom: 50 },
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return svg;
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
  box.textContent = page?.ask({ type: "get-tip", series: point.seriesName, tag: point.value?.[2] ?? 0 }) ?? "";
  return box.textContent ? box : "";
}

/** @param {string} key */
function discard(key) {
  const chart = /** @type {Chart} */ (charts.get(key));
  sizes.unobserve(chart.getDom());
  chart.dispose();
  charts.delete(key);
}

/** @param {Record<string, ChartData>} changed by key */
export function drawCharts(changed) {
  Object.assign(options, changed);
  if (!page || !globalThis.ncsECharts) return;
  if (!painted) {
    paintedZoom = zoom();
    const lengths = /("(?:fontSize|symbolSize|width|margin|top|right|bottom|left)":"?)([\d.]+)/g;
    painted = paint("").replace(lengths, (_, name, pixels) => name + pixels * paintedZoom);
  }
  for (const [key, chart] of charts) if (chart.getDom() !== document.getElementById(`plot-${key}`)) discard(key);
  for (const [key, source] of Object.entries(options)) {
    const plot = document.getElementById(`plot-${key}`);
    if (!plot || (charts.has(key) && !changed[key])) continue;
    const { xAxis, yAxis, series, ...frame } = optionOf(source, painted);
    let chart = charts.get(key);
    if (!chart) {
      plot.replaceChildren(); // the build's picture of it
      chart = globalThis.ncsECharts.init(plot, null, { renderer: "svg" });
      chart.on("click", (point) => {
        if (key === "plane" && Array.isArray(point.value))
          page?.dispatch({ type: "pick-point", series: point.seriesName, value: point.value[2] });
      });
      charts.set(key, chart);
      sizes.observe(plot);
      // Unless it is told where the tooltip goes, ECharts makes the browser lay out the page at every update.
      Object.assign(frame.tooltip, { formatter, confine: true, appendTo: plot });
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
    const overlay = closest(event, "[data-chart]:not([data-chart=plane]) .frame")?.querySelector(".overlay");
    if (overlay instanceof HTMLElement) dispatch({ type: "seek", value: pointAt(overlay, event.clientX) });
  });
  drawCharts(options);
}
