// Reads the controls as a simulation request.
"use strict";

/** @type {Record<string, Record<string, unknown>>} */
const CORRELATION_PRESETS = {
  independent: { systemicLoadingDefault: 0 },
  low: { systemicLoadingDefault: 0.2 },
  usual: { systemicLoadingDefault: 0.35 },
  high: { systemicLoadingDefault: 0.6 },
  sectors: { type: "MULTI_FACTOR", systemicLoadingDefault: 0.35, sectorLoading: 0.3 },
  heavy: { systemicLoadingDefault: 0.35, copula: "STUDENT_T", degreesOfFreedom: 5 },
};

/** @param {string} id */
function numberIn(id) {
  return byId(id, HTMLInputElement).valueAsNumber;
}

function recoveryRequest() {
  const first = { alpha: numberIn("alpha"), beta: numberIn("beta") };
  const second = { weight: numberIn("weight"), alpha: numberIn("alpha2"), beta: numberIn("beta2") };
  const distribution = {
    own: { type: "BETA", stdev: numberIn("deviation") },
    beta: { type: "BETA", ...first },
    mixture: { type: "MIXTURE", components: [{ weight: Number((1 - second.weight).toFixed(12)), ...first }, second] },
  }[byId("recovery", HTMLSelectElement).value];
  return distribution ? { enabled: true, corrWithFactor: numberIn("link"), distribution } : { enabled: false };
}

function simulationRequest() {
  return {
    edition: 2,
    valuationDate: byId("date", HTMLInputElement).value,
    horizons: [...document.querySelectorAll("#horizons :checked")].map((chip) => chip.getAttribute("value")),
    paths: numberIn("paths"),
    // As text, which keeps all 64 bits.
    seed: byId("seed", HTMLInputElement).value || null,
    discountRate: Number((numberIn("rate") / 100).toFixed(12)),
    factorModel: CORRELATION_PRESETS[byId("correlation", HTMLSelectElement).value],
    stochasticRecovery: recoveryRequest(),
  };
}

/** Shows the parameters of the chosen distribution. The others are disabled, so that they cannot block the form. */
function showRecoveryControls() {
  const kind = byId("recovery", HTMLSelectElement).value;
  document.querySelectorAll("[data-recovery]").forEach((group) => {
    const isOff = !group.getAttribute("data-recovery")?.split(" ").includes(kind);
    group.toggleAttribute("hidden", isOff);
    group.querySelectorAll("input").forEach((input) => (input.disabled = isOff));
  });
  fill(byId("link-value", HTMLElement), fixed(numberIn("link"), 2));
}
