// Runs in Node during the build. For each line with a chart's option, it prints a line of SVG by the page's own ECharts.
import { createInterface } from "node:readline";
import "../page/echarts.js";
import { still } from "../page/still.js";

createInterface({ input: process.stdin }).on("line", (line) => console.log(still(JSON.parse(line))));
