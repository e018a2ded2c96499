// Makes a chart's option for ECharts. The build uses it too, so it must not touch the document.

/**
 * Lays a chart's data over its template.
 * @param {ChartData} chart
 * @param {string} templates as JSON
 */
export function optionOf(chart, templates) {
  const { xAxis, yAxis, grid, axisTick, series: looks, ...rest } = JSON.parse(templates)[chart.template];
  const series = chart.series.map(({ look: name, bands, ...data }) => {
    const look = looks.find((/** @type {{ name: string }} */ candidate) => candidate.name === name);
    // With an id, ECharts updates a series instead of making it anew.
    return { ...look, ...data, id: name, markArea: look.markArea && { ...look.markArea, data: bands ?? [] } };
  });
  return {
    ...rest,
    grid: grid[0],
    xAxis: { ...xAxis[0], axisTick, ...chart.xAxis },
    yAxis: { ...yAxis[0], axisTick, ...chart.yAxis },
    series,
  };
}
