// A run as RunView.java gives it, and look-ups in its metrics.
"use strict";

/**
 * @typedef {Required<Estimate> & {measure: string, tenor: string, statistic: string, level: number | null, paths: number}} Metric
 * @typedef {[string, string, string, number | null, number, number, number, number, number?]} MetricRow
 * @typedef {Estimate & {name: string, expectedLoss: number | null}} Share
 * @typedef {{entity: string, beta: number, marginalELPct: number | null, standaloneEL: number,
 *   conditionalEL: number | null, esContribution: number, esStdError: number}} Contributor
 * @typedef {Estimate & {name: string, tenor: string, min: number | null, max: number | null, breached: boolean,
 *   withinNoise: boolean}} LimitCheck
 * @typedef {{name: string, maturity: string} & Partial<Record<"fairSpreadBp" | "upfront" | "protectionLeg" | "expectedLoss", Estimate>>} Product
 */

/**
 * @typedef {object} Summary
 * @property {string} runId
 * @property {string} analysis
 * @property {string} portfolioId
 * @property {string | null} valuationDate
 * @property {number} paths
 * @property {string} seed
 * @property {string[]} warnings
 * @property {LimitCheck[]} [limits]
 * @property {Contributor[]} [contributors]
 * @property {number} [valueToday]
 * @property {Product[]} [products]
 * @property {{detach: number, correlation: number}[]} [baseCorrelation]
 * @property {{entity: string, cva: number, stdError: number}[]} [counterparties]
 * @property {{name: string, entity: string, valueToday: number, peakPfe95: number, peakStdError: number, peakTenor: string}[]} [nettingSets]
 * @property {{name: string}[]} [strategies]
 * @property {{mode: string, question: string}} [cashFlow]
 * @property {{policies: number, sumAssured: number, term: string, contributorsTo: string}} [cover]
 * @property {{effectiveSampleSize: number}} [importanceSampling]
 */

/**
 * @typedef {object} RunView
 * @property {Summary} summary
 * @property {MetricRow[]} metrics
 * @property {MetricRow[]} convergence
 * @property {Record<string, number>} years by tenor
 * @property {{measure: string, tenor: string, bins: number[][]}[]} histograms
 * @property {{measure: string, tenor: string, groupBy: string, count: number, rows: Share[]}[]} contributions
 * @property {string[]} notes how the files were read
 * @property {string[]} stresses
 * @property {string[]} whatIfs
 * @property {boolean} isThinned
 * @property {string} job
 * @property {string} started
 * @property {Record<string, string>} versions
 * @property {{name: string, bytes: number, sha256: string}[]} files
 */

/**
 * @param {MetricRow} row
 * @returns {Metric}
 */
function metricOf([measure, tenor, statistic, level, value, stdError, lower, upper, paths = 0]) {
  return { measure, tenor, statistic, level, value, stdError, lower, upper, paths };
}

class Run {
  /** @param {RunView} view */
  constructor(view) {
    this.view = view;
    this.summary = view.summary;
    this.metrics = view.metrics.map(metricOf);
    this.byKey = new Map(view.metrics.map((row, at) => [JSON.stringify(row.slice(0, 4)), this.metrics[at]]));
    this.measures = [...new Set(this.metrics.map((metric) => metric.measure))];
  }

  /**
   * @param {string} measure
   * @param {string} tenor
   * @param {string} statistic
   * @param {number | null} level
   */
  find(measure, tenor, statistic, level = null) {
    return this.byKey.get(JSON.stringify([measure, tenor, statistic, level]));
  }

  /** @param {string} measure */
  tenors(measure) {
    return [...new Set(this.metrics.filter((metric) => metric.measure === measure).map((metric) => metric.tenor))];
  }

  /** @param {string} measure */
  lastTenor(measure) {
    return this.tenors(measure).slice(-1)[0];
  }

  /** Whether it is an analysis of losses, and has no factor that happens to be called so. */
  hasLosses() {
    return Boolean(this.find("loss", this.lastTenor("loss"), "var", 0.99));
  }

  /** A strategy's headline measure. Instalments that an empty portfolio cannot pay are owed all the same. */
  advantage() {
    return this.summary.cashFlow?.mode === "FROM_PORTFOLIO" ? "advantageLessUnpaid" : "advantage";
  }

  /** The measure that the run is mostly about. */
  mainMeasure() {
    const { cover, strategies } = this.summary;
    return cover?.contributorsTo ?? (strategies ? `${strategies[0].name}.${this.advantage()}` : this.measures[0]);
  }
}
