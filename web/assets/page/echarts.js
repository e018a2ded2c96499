// The parts of ECharts that are in use, as a script of their own.
import { LineChart } from "echarts/charts";
import { GridComponent, MarkAreaComponent, TooltipComponent } from "echarts/components";
import { init, use } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";
import { still } from "./still.js";

use([LineChart, GridComponent, MarkAreaComponent, TooltipComponent, SVGRenderer]);
globalThis.ncsECharts = { init, still, templates: ASSETS.templates };
