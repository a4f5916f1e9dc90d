// The web page: portfolios, one run at a time, its results, and the history.
"use strict";

/**
 * @typedef {{runId: string, status: string, progress: number, step?: string, error?: string, started: string,
 *   analysis: string, portfolioId: string, paths: number, seed: string}} RunState
 * @typedef {{description: string, warnings: string[], notes: string[], reading: string[]}} PortfolioCheck
 */

const POLL_MILLIS = 200;
const SAMPLE_DATE = "2025-10-07";

const page = {
  portfolio: byId("portfolio", HTMLSelectElement),
  date: byId("date", HTMLInputElement),
  upload: byId("upload", HTMLInputElement),
  run: byId("run", HTMLButtonElement),
  cancel: byId("cancel", HTMLButtonElement),
  progress: byId("progress", HTMLProgressElement),
  status: byId("status", HTMLElement),
  problems: byId("problems", HTMLElement),
  results: byId("results", HTMLElement),
  /** The run that is being followed, and the one whose results are shown. */
  activeId: "",
  shownId: "",
  analysis: "default-loss",
};

/**
 * An event handler that shows its failure.
 * @param {string} title
 * @param {() => Promise<unknown>} work
 */
function attempt(title, work) {
  return async () => {
    fill(page.problems);
    try {
      await work();
    } catch (error) {
      const rows = error instanceof ApiError ? error.errors.filter((one) => one.file?.startsWith("portfolios/")) : [];
      const others = error instanceof ApiError ? error.errors.filter((one) => one.file && !rows.includes(one)) : [];
      const lines =
        others.length > 0 ? others.map((one) => one.message) : [error instanceof Error ? error.message : String(error)];
      fill(
        page.problems,
        callout(
          title,
          rows.length > 0 && others.length === 0 ? [`Problems in the portfolio: ${rows.length}`] : lines,
          "bad",
        ),
        rows.length > 0 &&
          table(
            "Problems by row",
            rows,
            [
              { title: "Line", cell: (row) => (row.line ? String(row.line) : "") },
              { title: "Column", isText: true, cell: (row) => row.column },
              { title: "Problem", isText: true, cell: (row) => row.message },
            ],
            15,
          ),
      );
      page.problems.scrollIntoView({ block: "nearest" });
    }
  };
}

/**
 * @param {string} text
 * @param {() => Promise<unknown>} work
 * @param {Record<string, string>} attributes
 */
function actionButton(text, work, attributes = {}) {
  const button = el("button", { type: "button", ...attributes }, text);
  button.onclick = attempt("That did not work", work);
  return button;
}

/** @param {string} chosen */
async function loadPortfolios(chosen) {
  /** @type {{portfolios: {portfolioId: string}[]}} */
  const { portfolios } = await call("GET", "portfolios");
  fill(
    page.portfolio,
    portfolios.map(({ portfolioId }) => el("option", {}, portfolioId)),
  );
  page.portfolio.selectedIndex = Math.max(
    0,
    portfolios.findIndex(({ portfolioId }) => portfolioId === chosen),
  );
  if (portfolios.length > 0) await checkPortfolio();
}

async function checkPortfolio() {
  if (!page.date.dataset.isChosen) {
    page.date.value = page.portfolio.value === "sample" ? SAMPLE_DATE : new Date().toLocaleDateString("sv");
  }
  const facts = byId("portfolio-facts", HTMLElement);
  fill(facts);
  /** @type {PortfolioCheck} */
  const check = await call("GET", `portfolios/${page.portfolio.value}/check?valuationDate=${page.date.value}`);
  fill(facts, check.description);
  fill(page.problems, callout("About this portfolio", [...check.warnings, ...check.notes]));
}

async function upload() {
  const file = page.upload.files?.[0];
  if (!file) return;
  const id =
    file.name
      .replace(/(\.(csv|tsv|txt|gz|xlsx|parquet))+$/i, "")
      .replace(/[^A-Za-z0-9._-]+/g, "-")
      .replace(/^[._-]+/, "")
      .slice(0, 100) || "portfolio";
  const content = await file.arrayBuffer();
  // So that the same file can be chosen again once it is mended.
  page.upload.value = "";
  const isTaken = [...page.portfolio.options].some((option) => option.value === id);
  if (isTaken && !confirm(`Replace the portfolio ${id}?`)) return;
  const options = byId("options", HTMLTextAreaElement).value.trim();
  await call("PUT", `portfolios/${id}${options && `?options=${encodeURIComponent(options)}`}`, content);
  await loadPortfolios(id);
}

async function startRun() {
  page.run.disabled = true;
  try {
    const started = await call(
      "POST",
      `credit-simulation/portfolio/${page.portfolio.value}`,
      JSON.stringify(simulationRequest()),
    );
    await follow(started.runId);
  } finally {
    page.run.disabled = false;
  }
}

/** @param {RunState} state */
function isActive({ status }) {
  return status === "QUEUED" || status === "RUNNING";
}

/** @param {string} status */
function statusName(status) {
  return status[0] + status.slice(1).toLowerCase();
}

/** @param {string} runId */
async function follow(runId) {
  page.activeId = runId;
  page.run.disabled = true;
  page.cancel.disabled = page.progress.hidden = false;
  try {
    await loadHistory();
    /** @type {RunState} */
    let state = await call("GET", `runs/${runId}`);
    while (isActive(state)) {
      page.progress.value = state.progress;
      const text = statusName(state.status) + (state.step ? `: ${state.step.toLowerCase()}` : "");
      if (page.status.textContent !== text) fill(page.status, text);
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLIS));
      state = await call("GET", `runs/${runId}`);
    }
    if (state.status === "COMPLETE") await showRun(runId);
    await loadHistory();
    fill(page.status, statusName(state.status));
    if (state.error) throw new ApiError(state.error);
  } finally {
    page.run.disabled = false;
    page.cancel.disabled = page.progress.hidden = true;
    if (document.activeElement === document.body) page.run.focus({ preventScroll: true });
  }
}

/** @param {string} runId */
async function showRun(runId) {
  const run = new Run(await call("GET", `runs/${runId}/view`));
  /** @type {(text: string, path: string, name: string) => HTMLElement} */
  const save = (text, path, name) => actionButton(text, () => download(`runs/${runId}/${path}`, `${runId}-${name}`));
  page.shownId = runId;
  page.analysis = run.summary.analysis;
  fill(
    page.results,
    el(
      "div",
      { class: "heading" },
      el("div", {}, el("h2", {}, run.summary.portfolioId), note(runFacts(run.summary))),
      el(
        "div",
        { class: "actions" },
        save("Report", "report.html", "report.html"),
        save("JSON", "summary.json", "summary.json"),
        save("Metrics CSV", "tables/metrics", "metrics.csv"),
        run.view.contributions.length > 0 && save("Contributions CSV", "tables/contributions", "contributions.csv"),
      ),
    ),
    resultSections(run),
    inputsSection(run),
  );
  page.results.firstElementChild?.scrollIntoView({ block: "nearest" });
}

/** @param {RunState} state */
async function removeRun({ runId }) {
  if (!confirm(`Remove the run ${runId} and its results?`)) return;
  await call("DELETE", `runs/${runId}`);
  if (page.shownId === runId) fill(page.results);
  await loadHistory();
}

/** @returns {Promise<RunState[]>} */
async function loadHistory() {
  /** @type {{runs: RunState[]}} */
  const { runs } = await call("GET", "runs");
  /** @type {Record<string, string>} */
  const tones = { COMPLETE: "good", FAILED: "bad" };
  /** @type {(text: string, state: RunState, work: () => Promise<unknown>) => HTMLElement} */
  const link = (text, { runId }, work) => actionButton(text, work, { class: "link", "aria-label": `${text} ${runId}` });
  fill(
    byId("history", HTMLElement),
    runs.length > 0 &&
      section(
        "Run history",
        table(
          "Run history",
          runs,
          [
            { title: "Begun", isText: true, cell: (state) => new Date(state.started).toLocaleString("sv") },
            { title: "Portfolio", isText: true, cell: (state) => state.portfolioId },
            { title: "Analysis", isText: true, cell: (state) => state.analysis },
            { title: "Paths", cell: (state) => rounded(state.paths) },
            { title: "Seed", cell: (state) => state.seed },
            {
              title: "Status",
              cell: ({ status, error }) =>
                el("span", { class: `badge ${tones[status] ?? ""}`, title: error ?? "" }, statusName(status)),
            },
            {
              title: "Actions",
              cell: (state) =>
                el(
                  "span",
                  {},
                  state.status === "COMPLETE" && link("Show", state, () => showRun(state.runId)),
                  !isActive(state) && link("Remove", state, () => removeRun(state)),
                ),
            },
          ],
          10,
        ),
      ),
  );
  return runs;
}

byId("controls", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  attempt("The run did not finish", startRun)();
};
byId("controls", HTMLFormElement).oninput = showRecoveryControls;
page.cancel.onclick = attempt("The run could not be cancelled", async () => {
  page.cancel.disabled = true;
  await call("DELETE", `runs/${page.activeId}?only=cancel`);
});
page.portfolio.onchange = attempt("This portfolio cannot be run", checkPortfolio);
page.date.onchange = () => (page.date.dataset.isChosen = "true");
page.upload.onchange = attempt("The portfolio was not stored", upload);
byId("explain", HTMLButtonElement).onclick = () => {
  fill(byId("terms", HTMLElement), glossary(page.analysis));
  byId("glossary", HTMLDialogElement).showModal();
};

showRecoveryControls();
attempt("Something is wrong", async () => {
  const runs = await loadHistory();
  const latest = runs.find((state) => state.status === "COMPLETE");
  if (latest) await showRun(latest.runId);
  await loadPortfolios(latest?.portfolioId ?? "sample");
  if (runs.length > 0 && isActive(runs[0])) await follow(runs[0].runId);
})();
