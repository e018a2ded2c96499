// Draws a chart for where no script can follow its size: the page as it arrives, and paper.
import { init } from "echarts/core";
import { optionOf } from "./option.js";

/** A usual size. It decides only which labels ECharts finds room for. */
const [width, height] = [260, 190];

/** @param {number} number */
const short = (number) => Number(number.toFixed(2));

/**
 * @param {number} pixels
 * @returns {string} a CSS length that follows the size of the type, as the margins of a chart's overlay do: see --px in base.css
 */
const scaled = (pixels) => `calc(${pixels}*var(--px))`;

/**
 * The page chooses a chart's size, so the picture must fit any. Lines and areas stretch with the plot;
 * labels and dots keep their size, and their distance if they stand in a margin.
 * @param {string} svg
 * @param {Record<string, string>} grid the margins in pixels
 */
function stretchable(svg, grid) {
  const [left, top] = [Number(grid.left), Number(grid.top)];
  const [across, down] = [width - left - Number(grid.right), height - top - Number(grid.bottom)];
  /** @type {(at: number, from: number, length: number) => [percent: number, beyond: number]} */
  const place = (at, from, length) => {
    const part = Math.max(0, Math.min(1, (at - from) / length));
    return [short(100 * part), short(at - from - part * length)];
  };
  const shapes = svg.replace(/<defs.*/s, "").replace(/ (class|pointer-events|ecmeta_\w+)="[^"]*"/g, "");
  let drawn = "";
  for (const [, clipped, shape] of shapes.matchAll(/(<g clip-path[^>]*>\s*)?(<(path|polygon|polyline|text) .*?<\/\3>)/gs)) {
    const [transform, numbers] = shape.match(/ transform="(?:translate|matrix)\((.*?)\)"/) ?? [];
    if (transform) {
      const matrix = numbers.split(/[ ,]/).map(Number);
      const [atX, atY] = matrix.splice(-2);
      const [[x, dx], [y, dy]] = [place(atX, left, across), place(atY, top, down)];
      const moved = ` transform="matrix(${matrix.length ? matrix : "1,0,0,1"},${dx},${dy})"`;
      drawn += `<svg x="${x}%" y="${y}%" overflow="visible">${shape.replace(transform, moved)}</svg>`;
    } else {
      const thin = shape.replace(" ", ' vector-effect="non-scaling-stroke" ');
      drawn += `<svg viewBox="${left} ${top} ${across} ${down}" preserveAspectRatio="none"${clipped ? "" : ' overflow="visible"'}>${thin}</svg>`;
    }
  }
  const size = `width:calc(100% - ${scaled(width - across)});height:calc(100% - ${scaled(height - down)})`;
  const box = `left:${scaled(left)};top:${scaled(top)};${size}`;
  return `<svg class="still" aria-hidden="true" style="position:absolute;overflow:visible;${box}">${drawn}</svg>`;
}

/**
 * @param {ChartData} data
 * @returns {string} one line of SVG. Its colours stay CSS variables, and so follow the theme.
 */
export function still(data) {
  const option = optionOf(data, ASSETS.templates);
  const chart = init(null, null, { renderer: "svg", ssr: true, width, height });
  chart.setOption({ ...option, grid: { ...option.grid, outerBoundsMode: "none" } });
  const svg = stretchable(chart.renderToSVGString(), option.grid);
  chart.dispose();
  return svg.replaceAll("\n", " ");
}
