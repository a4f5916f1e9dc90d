// The figures that each analysis is run for.
"use strict";

const MOST_CARDS = 6;
const FAN_LEVELS = [0.01, 0.05, 0.5, 0.95, 0.99];

/** @type {Record<string, string>} */
const COVER_NAMES = {
  meanOverInsurance: "Mean over-insurance",
  peakOverInsurance: "Peak over-insurance",
  shortfall: "Peak shortfall",
  excessPremium: "Excess premium",
  excessScr: "SCR on over-insurance",
  bestEstimateLiability: "Best-estimate liability",
  mortalityScr: "Mortality SCR",
};

/**
 * At most so many, evenly spread and with the last.
 * @param {string[]} all
 * @param {number} most
 */
function spread(all, most) {
  const stride = Math.ceil(all.length / most);
  return all.filter((_, at) => (all.length - 1 - at) % stride === 0);
}

/**
 * @param {Run} run
 * @param {string} tenor
 */
function lossCard(run, tenor) {
  const farthest = Math.max(...run.metrics.map((one) => (one.statistic === "var" ? (one.level ?? 0) : 0)));
  /** @type {[string, Child][]} */
  const lines = [
    ["Expected loss", figure(run.find("loss", tenor, "mean"))],
    ["VaR 99%", figure(run.find("loss", tenor, "var", 0.99))],
    ["ES 97.5%", figure(run.find("loss", tenor, "es", 0.975))],
    [`ES ${percent(farthest)}`, farthest > 0.99 && figure(run.find("loss", tenor, "es", farthest))],
    ["Any default", figure(run.find("anyDefault", tenor, "mean"), 100, "%")],
    ["Diversification benefit", figure(run.find("loss", tenor, "benefitPct", 0.975), 1, "%")],
  ];
  const rows = lines
    .filter(([, value]) => value)
    .map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", {}, value)));
  return el("article", { class: "card", "aria-label": `Horizon ${tenor}` }, el("h3", {}, tenor), el("dl", {}, rows));
}

/**
 * The mean and five quantiles of each measure at its last horizon.
 * @param {Run} run
 * @param {string} title
 * @param {[name: string, measure: string][]} rows
 */
function quantileTable(run, title, rows) {
  /** @type {(statistic: string, level: number | null) => Column<[string, string]>} */
  const column = (statistic, level) => ({
    title: level === null ? "Mean" : level === 0.5 ? "Median" : percent(level),
    cell: ([, measure]) => figure(run.find(measure, run.lastTenor(measure), statistic, level)),
  });
  return table(
    title,
    rows.filter(([, measure]) => run.measures.includes(measure)),
    [
      { title, isText: true, cell: ([name]) => name },
      column("mean", null),
      ...FAN_LEVELS.map((level) => column("quantile", level)),
    ],
    25,
  );
}

/** @param {Summary} summary */
function productTables({ products = [], baseCorrelation }) {
  return [
    table("Products", products, [
      { title: "Product", isText: true, cell: (product) => product.name },
      { title: "Maturity", cell: (product) => product.maturity },
      { title: "Fair spread", cell: (product) => figure(product.fairSpreadBp, 1, " bp") },
      { title: "Upfront", cell: (product) => figure(product.upfront, 100, "%") },
      { title: "Protection leg", cell: (product) => figure(product.protectionLeg, 100, "%") },
      { title: "Expected loss", cell: (product) => figure(product.expectedLoss, 100, "%") },
    ]),
    note("Percentages are of each product's notional."),
    baseCorrelation &&
      barChart(
        "Base correlation by detachment point",
        baseCorrelation.map(({ detach }) => percent(detach)),
        [{ name: "Base correlation", values: baseCorrelation.map(({ correlation }) => correlation) }],
      ),
  ];
}

/** @param {Summary} summary */
function exposureTables({ counterparties = [], nettingSets = [] }) {
  return [
    table(
      "Counterparties",
      counterparties,
      [
        { title: "Counterparty", isText: true, cell: (one) => one.entity },
        { title: "CVA", cell: (one) => figure({ value: one.cva, stdError: one.stdError }), order: (one) => one.cva },
      ],
      15,
    ),
    table(
      "Netting sets",
      nettingSets,
      [
        { title: "Netting set", isText: true, cell: (set) => set.name },
        { title: "Counterparty", isText: true, cell: (set) => set.entity },
        { title: "Value today", cell: (set) => rounded(set.valueToday) },
        { title: "Peak PFE 95%", cell: (set) => figure({ value: set.peakPfe95, stdError: set.peakStdError }) },
        { title: "At", cell: (set) => set.peakTenor },
      ],
      15,
    ),
  ];
}

/** @param {Run} run */
function strategyTables(run) {
  const { strategies = [], cashFlow } = run.summary;
  const tenors = run.tenors(run.mainMeasure());
  /** @param {string} tenor */
  const draw = (tenor) => {
    /** @type {(title: string, measure: string, statistic: string, level: number | null, isShare?: boolean) => Column<{name: string}>} */
    const column = (title, measure, statistic, level, isShare) => ({
      title,
      cell: ({ name }) =>
        figure(run.find(`${name}.${measure}`, tenor, statistic, level), isShare ? 100 : 1, isShare ? "%" : ""),
    });
    return table("Strategies", strategies, [
      { title: "Strategy", isText: true, cell: ({ name }) => name },
      column("Worse than repaying", "worseThanRepaying", "mean", null, true),
      column("Mean advantage", run.advantage(), "mean", null),
      column("Median advantage", run.advantage(), "quantile", 0.5),
      column("Mean of the worst 5%", run.advantage(), "es", 0.05),
      column("Median drawdown", "maxDrawdown", "quantile", 0.5, true),
      column("Mean interest paid", "totalInterest", "mean", null),
    ]);
  };
  return [
    el("p", { class: "question" }, cashFlow?.question, el("small", {}, ` Mode ${cashFlow?.mode}.`)),
    picker("Horizon", tenors, String, draw, tenors[tenors.length - 1]),
  ];
}

/**
 * @param {Run} run
 * @returns {Child[]}
 */
function headlines(run) {
  const { summary } = run;
  if (summary.products) return productTables(summary);
  if (summary.counterparties) return exposureTables(summary);
  if (summary.strategies) return strategyTables(run);
  if (summary.cover) {
    const { policies, sumAssured, term } = summary.cover;
    return [
      quantileTable(
        run,
        "Over the term",
        Object.entries(COVER_NAMES).map(([measure, name]) => [name, measure]),
      ),
      note(
        `${policies === 1 ? "One policy" : `${rounded(policies)} policies`}, ${compact(sumAssured)} assured, over ${term}.`,
      ),
    ];
  }
  if (run.hasLosses()) {
    return [
      el(
        "div",
        { class: "cards" },
        spread(run.tenors("loss"), MOST_CARDS).map((tenor) => lossCard(run, tenor)),
      ),
      summary.valueToday !== undefined &&
        note(`The book is worth ${compact(summary.valueToday)} today. A negative loss is a gain.`),
    ];
  }
  return [
    quantileTable(
      run,
      `At ${run.lastTenor(run.measures[0])}`,
      run.measures.map((measure) => [measure, measure]),
    ),
  ];
}
