// The sections of a run, for its report and the web page. One with nothing to show is left out.
"use strict";

const MOST_FANS = 8;
const MOST_BARS = 12;

/** @param {Run} run */
function limitsSection({ summary: { limits } }) {
  /** @param {number | null} bound */
  const amount = (bound) => (bound === null ? "" : compact(bound));
  return (
    limits &&
    section(
      "Limits",
      table("Limits", limits, [
        { title: "Limit", isText: true, cell: (limit) => limit.name },
        { title: "Horizon", cell: (limit) => limit.tenor },
        { title: "Value", cell: (limit) => figure(limit) },
        { title: "Least", cell: (limit) => amount(limit.min) },
        { title: "Most", cell: (limit) => amount(limit.max) },
        {
          title: "Verdict",
          cell: ({ breached, withinNoise }) =>
            el(
              "span",
              { class: `badge ${breached ? "bad" : "good"}` },
              breached ? "Breached" : "Kept",
              withinNoise && ", within noise",
            ),
        },
      ]),
    )
  );
}

/** @param {Run} run */
function distributionSection(run) {
  const histograms = run.view.histograms.filter(({ bins }) => bins.length > 1);
  /** @param {RunView["histograms"][number]} histogram */
  const draw = ({ measure, tenor, bins }) => {
    const isLower = Boolean(run.find(measure, tenor, "es", 0.05));
    /** @type {[string, number | null, string][]} */
    const wanted = isLower
      ? [
          ["es", 0.05, COLOURS.alert],
          ["quantile", 0.05, COLOURS.warm],
        ]
      : [
          ["var", 0.99, COLOURS.warm],
          ["quantile", 0.95, COLOURS.warm],
          ["es", 0.975, COLOURS.alert],
        ];
    const marks = [...wanted, /** @type {[string, null, string]} */ (["mean", null, COLOURS.ink])].flatMap(
      ([statistic, level, colour]) => {
        const metric = run.find(measure, tenor, statistic, level);
        return metric ? [{ label: statisticName(metric), value: metric.value, colour }] : [];
      },
    );
    return el(
      "div",
      { class: "pair" },
      histogramChart(`Share of paths at ${tenor}`, measure, bins, marks),
      tailChart(measure, bins, marks, isLower),
    );
  };
  const main = histograms.filter(({ measure }) => measure === run.mainMeasure());
  // Exposure runs off, so its last horizon says least.
  const first = main[run.summary.counterparties ? 0 : main.length - 1] ?? histograms[0];
  return (
    first &&
    section(
      run.hasLosses() ? "Loss distribution" : "Distribution",
      picker("Show", histograms, ({ measure, tenor }) => `${measure} at ${tenor}`, draw, first),
    )
  );
}

/** @param {Contributor[]} contributors */
function entityTable(contributors) {
  /** @type {(title: string, key: "marginalELPct" | "beta" | "standaloneEL" | "conditionalEL", write: (value: number) => string) => Column<Contributor>} */
  const column = (title, key, write) => ({
    title,
    cell: (row) => (row[key] === null ? "" : write(row[key])),
    order: (row) => row[key] ?? 0,
  });
  return table(
    "Contributors",
    contributors,
    [
      { title: "Entity", isText: true, cell: (row) => row.entity, order: (row) => row.entity },
      {
        title: "ES contribution",
        cell: (row) => figure({ value: row.esContribution, stdError: row.esStdError }),
        order: (row) => row.esContribution,
      },
      column("Marginal EL %", "marginalELPct", (value) => fixed(value, 2)),
      column("β", "beta", (value) => fixed(value, 2)),
      column("Standalone EL", "standaloneEL", (value) => rounded(value)),
      column("Conditional EL", "conditionalEL", (value) => rounded(value)),
    ],
    10,
  );
}

/** @param {Run} run */
function contributorsSection(run) {
  const groupings = run.view.contributions.filter(({ count }) => count > 1 || run.hasLosses());
  if (groupings.length === 0) return null;
  const [{ measure, tenor, groupBy, count, rows }] = groupings;
  const total = run.find(measure, tenor, "es", 0.975)?.value;
  const charts = groupings.map((grouping) => {
    const largest = grouping.rows.slice(0, MOST_BARS);
    const scope = grouping.count > MOST_BARS ? `: the ${MOST_BARS} largest of ${rounded(grouping.count)}` : "";
    return barChart(
      `By ${grouping.groupBy}${scope}`,
      largest.map((row) => row.name),
      [{ name: "ES contribution", values: largest.map((row) => row.value) }],
    );
  });
  const entities = run.summary.analysis === "default-loss" && run.summary.contributors;
  const listed = (entities || rows).length;
  return section(
    "Contributors",
    note(
      `Shares of the ES 97.5% of ${measure} at ${tenor}.${listed < count ? ` The table has the ${listed} largest.` : ""}`,
    ),
    el("div", { class: "pair" }, charts),
    entities
      ? entityTable(entities)
      : table(
          "Contributors",
          rows,
          [
            { title: groupBy, isText: true, cell: (row) => row.name, order: (row) => row.name },
            { title: "ES contribution", cell: (row) => figure(row), order: (row) => row.value },
            { title: "Share", cell: (row) => (total ? `${fixed((100 * row.value) / total, 1)}%` : "") },
          ],
          10,
        ),
  );
}

/** @param {Run} run */
function fansSection(run) {
  const fans = run.measures.filter((measure) => {
    const tenors = run.tenors(measure);
    return tenors.length > 1 && run.find(measure, tenors[0], "quantile", 0.5);
  });
  /** @param {string} measure */
  const draw = (measure) => {
    const tenors = run.tenors(measure);
    /** @type {(statistic: string, level: number | null) => number[]} */
    const values = (statistic, level) => tenors.map((tenor) => run.find(measure, tenor, statistic, level)?.value ?? 0);
    return fanChart(
      measure,
      tenors.map((tenor) => run.view.years[tenor]),
      (level) => values("quantile", level),
      values("mean", null),
    );
  };
  const { strategies, cover } = run.summary;
  const suffix = strategies ? `.${run.advantage()}` : cover ? "mortgageRate" : "";
  const first = fans.filter((measure) => measure.endsWith(suffix)).slice(0, MOST_FANS);
  const others = fans.filter((measure) => !first.includes(measure));
  return (
    fans.length > 0 &&
    section(
      "Over time",
      note(
        "The bands hold the middle 50%, 90% and 98% of paths. The solid line is the median, and the dashed one the mean.",
      ),
      el("div", { class: "pair" }, first.map(draw)),
      others.length > 0 && picker("More", others, String, draw),
    )
  );
}

/** @param {Run} run */
function changesSection(run) {
  const names = [...run.view.whatIfs, ...run.view.stresses].filter((name) => run.measures.includes(`${name}.change`));
  if (names.length === 0) return null;
  const tenor = run.lastTenor(`${names[0]}.change`);
  const rows = run.metrics.filter((metric) => metric.measure === `${names[0]}.change` && metric.tenor === tenor);
  /** @param {string} name */
  const draw = (name) =>
    table(`Changes at ${tenor}`, rows, [
      { title: `At ${tenor}`, isText: true, cell: statisticName },
      { title: "Base case", cell: (row) => figure(run.find("loss", tenor, row.statistic, row.level)) },
      { title: "Change", cell: (row) => figure(run.find(`${name}.change`, tenor, row.statistic, row.level)) },
    ]);
  return section(
    "What each variant changes",
    picker("Variant", names, String, draw, names[0]),
    note("A variant shares the base case's paths, so a change is known far better than either figure."),
  );
}

/** @param {Run} run */
function stressesSection(run) {
  const main = run.mainMeasure();
  /** @type {[string, string][]} */
  const cases = [["Base case", main]];
  if (run.measures.includes("marketLoss") && run.hasLosses())
    cases.push(["Market only", "marketLoss"], ["Credit only", "creditLoss"]);
  [...run.view.whatIfs, ...run.view.stresses].forEach((name) => cases.push([name, `${name}.${main}`]));
  if (cases.length === 1) return null;
  const tenor = run.lastTenor(main);
  /** @type {{statistic: string, level: number | null}[]} */
  const figures = run.hasLosses()
    ? [
        { statistic: "mean", level: null },
        { statistic: "var", level: 0.99 },
        { statistic: "es", level: 0.975 },
      ]
    : [
        { statistic: "mean", level: null },
        { statistic: "quantile", level: 0.95 },
      ];
  const bars = barChart(
    `${COVER_NAMES[main] ?? "Loss"} at ${tenor}`,
    cases.map(([name]) => name),
    figures.map((one) => ({
      name: statisticName(one),
      values: cases.map(([, measure]) => run.find(measure, tenor, one.statistic, one.level)?.value ?? NaN),
    })),
  );
  if (!run.hasLosses()) {
    const measures = Object.keys(COVER_NAMES).filter((measure) => run.measures.includes(measure));
    return section(
      "Rate models side by side",
      bars,
      picker(
        "Show",
        measures,
        (measure) => COVER_NAMES[measure],
        (measure) =>
          quantileTable(
            run,
            "Model",
            cases.map(([name], at) => [name, at === 0 ? measure : `${name}.${measure}`]),
          ),
        main,
      ),
    );
  }
  return section(
    "Side by side",
    el(
      "div",
      { class: "pair" },
      bars,
      table("Cases", cases, [
        { title: "Case", isText: true, cell: ([name]) => name },
        ...figures.map((one) => ({
          title: statisticName(one),
          cell: (/** @type {[string, string]} */ [, measure]) =>
            figure(run.find(measure, tenor, one.statistic, one.level)),
        })),
      ]),
    ),
  );
}

/** @param {Run} run */
function convergenceSection(run) {
  const rows = run.view.convergence.map(metricOf);
  const measure = rows.some((row) => row.measure === run.mainMeasure()) ? run.mainMeasure() : rows[0]?.measure;
  /** @type {[string, number | null][]} */
  const wanted = [
    ["mean", null],
    ["es", 0.975],
    ["es", 0.05],
    ["quantile", 0.95],
  ];
  const charts = wanted
    .map(([statistic, level]) =>
      rows.filter((row) => row.measure === measure && row.statistic === statistic && row.level === level),
    )
    .filter((points) => points.length > 1 && points.some((point) => point.stdError > 0))
    .slice(0, 2)
    .map((points) => convergenceChart(`${statisticName(points[0])} of ${measure} at ${points[0].tenor}`, points));
  return (
    charts.length > 0 &&
    section(
      "Convergence",
      note(
        "The estimate and its 95% interval as paths are added. It has settled when it stays within its earlier intervals.",
      ),
      el("div", { class: "pair" }, charts),
    )
  );
}

/** @param {Run} run */
function allFiguresSection(run) {
  /** @param {string} measure */
  const draw = (measure) => {
    const tenors = spread(run.tenors(measure), MOST_CARDS);
    const rows = run.metrics.filter((metric) => metric.measure === measure && metric.tenor === run.lastTenor(measure));
    return table("All figures", rows, [
      { title: measure, isText: true, cell: statisticName },
      ...tenors.map((tenor) => ({
        title: tenor,
        cell: (/** @type {Metric} */ row) => figure(run.find(measure, tenor, row.statistic, row.level)),
      })),
    ]);
  };
  return section(
    "All figures",
    picker("Measure", run.measures, String, draw, run.mainMeasure()),
    run.view.isThinned && note("Some measures or horizons are left out here. The run's metrics table has them all."),
  );
}

/** @param {Run} run */
function inputsSection({ view }) {
  const versions = Object.entries(view.versions)
    .map(([name, version]) => `${name} ${version}`)
    .join(", ");
  return section(
    "Inputs",
    table("Input files", view.files, [
      { title: "File", isText: true, cell: (file) => file.name },
      { title: "Bytes", cell: (file) => rounded(file.bytes) },
      { title: "SHA-256", isText: true, cell: (file) => el("code", {}, file.sha256) },
    ]),
    view.notes.map(note),
    el("details", {}, el("summary", {}, "The job, with every default filled in"), el("pre", {}, view.job)),
    note(`Run ${view.summary.runId}, begun ${view.started.slice(0, 16).replace("T", " ")} UTC with ${versions}.`),
  );
}

/** @param {Summary} summary */
function runFacts({ valuationDate, paths, seed, importanceSampling }) {
  const facts = [
    valuationDate && `As of ${valuationDate}`,
    `${rounded(paths)} paths`,
    `seed ${seed}`,
    importanceSampling && "importance sampling",
  ];
  return facts.filter(Boolean).join(" · ");
}

/**
 * @param {Run} run
 * @returns {Child[]}
 */
function resultSections(run) {
  return [
    callout("Warnings", run.summary.warnings),
    limitsSection(run),
    section(
      "Headline figures",
      headlines(run),
      note("Under each figure is its 95% interval, which measures sampling noise alone."),
    ),
    ...[distributionSection, stressesSection, changesSection, contributorsSection, fansSection, convergenceSection].map(
      (make) => make(run),
    ),
  ];
}
