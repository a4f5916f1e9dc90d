// The charts of reports and of the web page. They are drawn as SVG, which prints sharply.
"use strict";

const COLOURS = {
  ink: "#1c2733",
  muted: "#5b6877",
  grid: "#e6eaef",
  main: "#2563a8",
  alert: "#b3372f",
  warm: "#a8650b",
};
const SERIES_COLOURS = [COLOURS.main, COLOURS.alert, "#2a8566", COLOURS.warm, "#7453a6", COLOURS.muted];

/** @typedef {{label: string, value: number, colour: string}} Mark */

/**
 * A titled chart that is drawn once it has a width, and follows that.
 * @param {string} title
 * @param {Record<string, unknown>} option
 * @param {number} height
 */
function chart(title, option, height = 280) {
  const canvas = el("div", { class: "chart", role: "img", "aria-label": title });
  canvas.style.height = `${height}px`;
  /** @type {ChartInstance | undefined} */
  let instance;
  const observer = new ResizeObserver(() => {
    if (!canvas.isConnected) {
      observer.disconnect();
      instance?.dispose();
    } else if (canvas.clientWidth > 0) {
      instance?.resize();
      instance ??= mount(canvas, option);
      // Printing changes the width with no chance to redraw, so the picture must scale.
      canvas.querySelector("svg")?.setAttribute("viewBox", `0 0 ${canvas.clientWidth} ${height}`);
    }
  });
  observer.observe(canvas);
  return el("figure", {}, el("figcaption", {}, title), canvas);
}

/**
 * @param {HTMLElement} canvas
 * @param {Record<string, unknown>} option
 */
function mount(canvas, option) {
  const instance = echarts.init(canvas, null, { renderer: "svg" });
  instance.setOption({
    animation: false,
    color: SERIES_COLOURS,
    textStyle: { fontFamily: "sans-serif", color: COLOURS.muted },
    grid: { left: 12, right: 28, top: 36, bottom: 28, containLabel: true },
    ...option,
  });
  return instance;
}

/**
 * A tooltip that is drawn, and so never parsed as HTML.
 * @param {(index: number) => string} textAt
 */
function tooltip(textAt) {
  /** @param {{dataIndex: number}[]} points */
  const formatter = (points) => textAt(points[0].dataIndex);
  return { trigger: "axis", renderMode: "richText", confine: true, formatter };
}

/**
 * @param {string} name
 * @param {(value: number) => string} formatter
 * @param {Record<string, unknown>} more
 */
function axis(name, formatter, more = {}) {
  return {
    type: "value",
    name,
    nameLocation: "middle",
    nameGap: 28,
    axisLabel: { formatter, hideOverlap: true },
    axisLine: { onZero: false, lineStyle: { color: "#9aa5b1" } },
    splitLine: { lineStyle: { color: COLOURS.grid } },
    ...more,
  };
}

/**
 * @param {string} name
 * @param {number} min
 * @param {number} max
 */
function spanAxis(name, min, max) {
  const axisLabel = { formatter: compact, hideOverlap: true, showMaxLabel: false, showMinLabel: min === 0 };
  return axis(name, compact, { min, max, axisLabel, splitLine: { show: false } });
}

/**
 * Labels are stacked, as marks can coincide.
 * @param {Mark[]} marks
 */
function markLines(marks) {
  const data = marks.map(({ label, value, colour }, at) => ({
    xAxis: value,
    lineStyle: { color: colour, type: "dashed", width: 1.5 },
    label: { formatter: label, color: colour, fontWeight: 600, fontSize: 11, distance: 2 + 11 * at },
  }));
  return { silent: true, symbol: "none", precision: 12, data };
}

/**
 * The body of a distribution. The tail chart shows what is cut off.
 * @param {string} title
 * @param {string} name
 * @param {number[][]} bins lower edge, upper edge and probability
 * @param {Mark[]} marks
 */
function histogramChart(title, name, bins, marks) {
  let below = 0;
  const body = bins.filter(([lower, upper, chance]) => {
    below += chance;
    const isBeyond = (/** @type {Mark} */ mark) => mark.value < lower;
    const isBefore = (/** @type {Mark} */ mark) => mark.value >= upper;
    return (below - chance < 0.999 || !marks.every(isBeyond)) && (below > 0.001 || !marks.every(isBefore));
  });
  const data = body.flatMap(([lower, upper, chance]) => [
    [lower, chance],
    [upper, chance],
  ]);
  const line = { type: "line", data, symbol: "none", lineStyle: { width: 1 }, areaStyle: { opacity: 0.55 } };
  return chart(title, {
    grid: { left: 12, right: 36, top: 44, bottom: 28, containLabel: true },
    xAxis: spanAxis(name, data[0][0], data[data.length - 1][0]),
    yAxis: axis("", percent),
    tooltip: tooltip((index) => {
      const [lower, upper, chance] = body[index >> 1];
      return `${compact(lower)} to ${compact(upper)}: ${rounded(100 * chance, 3)}%`;
    }),
    series: [{ ...line, markLine: markLines(marks) }],
  });
}

/**
 * The chance of reaching each amount, or of falling short of it, on a log scale.
 * @param {string} name
 * @param {number[][]} bins
 * @param {Mark[]} marks
 * @param {boolean} isLower
 */
function tailChart(name, bins, marks, isLower) {
  let beyond = 0;
  const data = (isLower ? bins : [...bins].reverse())
    .map(([lower, upper, chance]) => [isLower ? upper : lower, Math.min(1, (beyond += chance))])
    .filter(([, chance]) => chance > 0)
    .sort((a, b) => a[0] - b[0]);
  const oneIn = (/** @type {number} */ chance) => `1 in ${compact(Number((1 / chance).toPrecision(3)))}`;
  return chart(`Chance of ${isLower ? "less than" : "at least"} each amount, on a log scale`, {
    grid: { left: 12, right: 36, top: 44, bottom: 28, containLabel: true },
    xAxis: spanAxis(name, bins[0][0], bins[bins.length - 1][1]),
    yAxis: axis("", oneIn, { type: "log", max: 1 }),
    tooltip: tooltip((index) => `${compact(data[index][0])}: ${oneIn(data[index][1])}`),
    series: [{ type: "line", data, symbol: "none", markLine: markLines(marks) }],
  });
}

/**
 * The area between two lines, as one closed outline.
 * @param {string} name
 * @param {number[]} xs
 * @param {number[]} lows
 * @param {number[]} highs
 * @param {number} opacity
 */
function band(name, xs, lows, highs, opacity) {
  const data = [...xs.map((x, at) => [x, highs[at]]), ...xs.map((x, at) => [x, lows[at]]).reverse()];
  const style = { color: COLOURS.main, opacity };
  const unseen = { symbol: "none", silent: true, lineStyle: { width: 0 }, tooltip: { show: false } };
  return { type: "line", name, data, ...unseen, areaStyle: { ...style, origin: "start" }, itemStyle: style };
}

/**
 * @param {string} title
 * @param {number[]} years
 * @param {(level: number) => number[]} quantiles
 * @param {number[]} means
 */
function fanChart(title, years, quantiles, means) {
  const line = (/** @type {number[]} */ values) => years.map((year, at) => [year, values[at]]);
  const bands = [
    [0.01, 0.99],
    [0.05, 0.95],
    [0.25, 0.75],
  ].map(([low, high]) => band(`${100 * low}–${100 * high}%`, years, quantiles(low), quantiles(high), 0.18));
  const pointAt = (/** @type {number} */ level, /** @type {number} */ at) =>
    `${percent(level)}: ${compact(quantiles(level)[at])}`;
  return chart(
    title,
    {
      xAxis: spanAxis("Years", 0, years[years.length - 1]),
      yAxis: axis("", compact, { scale: true }),
      grid: { left: 12, right: 28, top: 12, bottom: 28, containLabel: true },
      tooltip: tooltip((at) =>
        [`${rounded(years[at])} years`, ...[0.95, 0.5, 0.05].map((q) => pointAt(q, at))].join("\n"),
      ),
      series: [
        { type: "line", data: line(quantiles(0.5)), symbol: "none", color: COLOURS.main },
        {
          type: "line",
          data: line(means),
          symbol: "none",
          color: COLOURS.alert,
          lineStyle: { type: "dashed", width: 1.5 },
        },
        ...bands,
      ],
    },
    240,
  );
}

/**
 * @param {string} title
 * @param {(Required<Estimate> & {paths: number})[]} points
 */
function convergenceChart(title, points) {
  const paths = points.map((point) => point.paths);
  const interval = band(
    "",
    paths.map((_, at) => at),
    points.map((point) => point.lower),
    points.map((point) => point.upper),
    0.18,
  );
  return chart(
    title,
    {
      xAxis: axis("Paths", (at) => compact(paths[at] ?? 0), {
        min: 0,
        max: paths.length - 1,
        interval: 1,
        splitLine: { show: false },
      }),
      yAxis: axis("", (value) => compact(value), { scale: true }),
      grid: { left: 12, right: 28, top: 12, bottom: 28, containLabel: true },
      tooltip: tooltip((at) => `${compact(paths[at])} paths: ${compact(points[at].value)}`),
      series: [{ type: "line", data: points.map((point, at) => [at, point.value]), symbolSize: 6 }, interval],
    },
    220,
  );
}

/**
 * Horizontal bars, the first name on top.
 * @param {string} title
 * @param {string[]} names
 * @param {{name: string, values: number[]}[]} groups
 */
function barChart(title, names, groups) {
  const hasLegend = groups.length > 1;
  const shortened = (/** @type {string} */ name) => (name.length > 24 ? `${name.slice(0, 23)}…` : name);
  return chart(
    title,
    {
      grid: { left: 12, right: 28, top: hasLegend ? 30 : 6, bottom: 8, containLabel: true },
      legend: { show: hasLegend, left: 0, itemWidth: 12, itemHeight: 12 },
      xAxis: axis("", compact),
      yAxis: {
        type: "category",
        inverse: true,
        data: names,
        axisTick: { show: false },
        axisLabel: { formatter: shortened, interval: 0 },
      },
      tooltip: tooltip((at) =>
        [names[at], ...groups.map(({ name, values }) => `${name}: ${compact(values[at])}`)].join("\n"),
      ),
      series: groups.map(({ name, values }) => ({ type: "bar", name, data: values, barMaxWidth: 16, barGap: "10%" })),
    },
    (hasLegend ? 64 : 40) + names.length * (10 + 14 * groups.length),
  );
}
