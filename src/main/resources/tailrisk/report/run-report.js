// Draws report.html from the data that it holds.
"use strict";

{
  /** @type {Record<string, string>} */
  const titles = {
    "default-loss": "Default loss",
    revaluation: "Market and credit risk",
    scenarios: "Market scenarios",
    exposure: "Exposure and CVA",
    "credit-pricing": "Baskets and tranches",
    "mortgage-strategy": "Repay or invest",
    "mortgage-cover": "Mortgage life cover",
  };
  const run = new Run(parseJson(document.getElementById("data")?.textContent ?? ""));
  const { summary } = run;
  fill(
    document.getElementById("report") ?? document.body,
    el(
      "header",
      {},
      el("p", { class: "brand" }, "Tailrisk"),
      el(
        "h1",
        {},
        titles[summary.analysis] ?? summary.analysis,
        summary.portfolioId !== summary.analysis && `: ${summary.portfolioId}`,
      ),
      note(runFacts(summary)),
    ),
    resultSections(run),
    allFiguresSection(run),
    inputsSection(run),
    section("Glossary", glossary(summary.analysis)),
  );
  window.addEventListener("beforeprint", () =>
    document.querySelectorAll("details").forEach((one) => (one.open = true)),
  );
}
