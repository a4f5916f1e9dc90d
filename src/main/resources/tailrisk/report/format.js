// Numbers for people: the same in every locale, and with no more digits than their errors support.
"use strict";

/** @typedef {{value: number, stdError: number, lower?: number, upper?: number}} Estimate */

/** @type {[number, string][]} */
const MAGNITUDES = [
  [1e12, " tn"],
  [1e9, " bn"],
  [1e6, " m"],
];

/**
 * @param {number} value
 * @param {number} decimals
 */
function fixed(value, decimals) {
  const text = value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  return text.replace(/^-(?=[0.]*$)/, "").replace("-", "−");
}

/**
 * @param {number} value
 * @param {number} digits
 */
function rounded(value, digits = 4) {
  if (value !== 0 && Math.abs(value) < 1e-6) return value.toExponential(digits - 2).replace(/^-/, "−");
  const options = Math.abs(value) >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  return (value + 0).toLocaleString("en-US", options).replace("-", "−");
}

/** @param {number} value */
function compact(value) {
  const [unit, suffix] = MAGNITUDES.find(([size]) => Math.abs(value) >= size) ?? [1, ""];
  return rounded(value / unit) + suffix;
}

/** @param {number} share */
function percent(share) {
  return `${rounded(100 * share, 9)}%`;
}

/**
 * How to write an estimate and the ends of its interval alike.
 * @param {Estimate} estimate
 * @param {number} scale
 * @param {string} unitName
 * @returns {(value: number) => string}
 */
function writerOf({ value, stdError }, scale, unitName) {
  const [size, suffix] = MAGNITUDES.find(([least]) => Math.abs(value * scale) >= least) ?? [1, ""];
  const unit = size / scale;
  if (!(stdError > 1e-12 * Math.abs(value))) return (one) => rounded(one / unit, 6) + suffix + unitName;
  const most = 1 - Math.floor(Math.log10(stdError / unit));
  const decimals = Math.min(
    10,
    Math.max(0, most),
    Math.max(0, -Math.floor(Math.log10(Math.min(stdError, Math.abs(value) / 100 || stdError) / unit))),
  );
  return (one) => fixed(one / unit, decimals) + suffix + unitName;
}

/**
 * An estimate above its 95% interval.
 * @param {Estimate | undefined} estimate
 * @param {number} scale
 * @param {string} unitName
 */
function figure(estimate, scale = 1, unitName = "") {
  if (!estimate) return null;
  const write = writerOf(estimate, scale, unitName);
  const reach = 1.96 * estimate.stdError;
  const ends = [estimate.lower ?? estimate.value - reach, estimate.upper ?? estimate.value + reach].map(write);
  const interval = estimate.stdError === 0 && ends[0] === ends[1] ? "no sampling error" : ends.join(" to ");
  return el("span", { class: "estimate" }, el("b", {}, write(estimate.value)), el("small", {}, interval));
}

/** @type {Record<string, string>} */
const STATISTIC_NAMES = {
  mean: "Mean",
  stdev: "Standard deviation",
  var: "VaR",
  es: "ES",
  quantile: "Quantile",
  economicCapital: "Economic capital",
  sumStandaloneEs: "Sum of standalone ES",
  benefitPct: "Diversification benefit in %, at",
};

/** @param {{statistic: string, level: number | null}} metric */
function statisticName({ statistic, level }) {
  if (statistic === "exceedance") return `Chance of more than ${compact(level ?? 0)}`;
  return (STATISTIC_NAMES[statistic] ?? statistic) + (level === null ? "" : ` ${percent(level)}`);
}
