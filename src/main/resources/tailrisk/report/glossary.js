// What the figures mean, for readers who did not run them.
"use strict";

/** @type {[term: string, meaning: string, analyses?: string[]][]} */
const GLOSSARY = [
  ["Path", "One simulated future. Every figure is an estimate from many of them."],
  [
    "95% interval",
    "Shown under each figure: how far it could move with other random numbers. It narrows with more paths. It says nothing of whether the model or its inputs are right.",
  ],
  ["Quantile", "The value that a given share of the paths do not exceed."],
  ["Expected loss (EL)", "The mean loss up to the horizon.", ["default-loss", "revaluation", "credit-pricing"]],
  [
    "Value at risk (VaR)",
    "The smallest loss that is not exceeded with the given confidence. It says nothing of how bad the rest is.",
    ["default-loss", "revaluation"],
  ],
  ["Expected shortfall (ES)", "The mean of the worst outcomes: at 97.5%, of the worst 2.5%."],
  ["Economic capital", "VaR less the expected loss.", ["default-loss", "revaluation"]],
  [
    "Contribution",
    "A name's mean share in the outcomes that make up ES. Contributions add up to ES.",
    ["default-loss", "revaluation", "mortgage-cover"],
  ],
  ["Any default", "The chance that at least one name defaults by the horizon.", ["default-loss"]],
  [
    "Diversification benefit",
    "How much less the book's ES is than the sum of each name's ES on its own. Expected loss adds up, and so has no such benefit.",
    ["default-loss"],
  ],
  [
    "β (loading)",
    "How strongly a name follows the common factor. Two names' asset correlation is the product of their loadings.",
    ["default-loss", "credit-pricing"],
  ],
  [
    "Standalone, marginal and conditional EL",
    "A name's own expected loss; that as a share of the book's; and its expected loss given that some name defaults.",
    ["default-loss"],
  ],
  [
    "Fair spread",
    "The running premium at which the protection and premium legs are worth the same.",
    ["credit-pricing"],
  ],
  [
    "Base correlation",
    "The one correlation that prices all of a pool's losses up to a detachment point.",
    ["credit-pricing"],
  ],
  ["Exposure and PFE", "What a counterparty would owe on default, and a high quantile of that.", ["exposure"]],
  ["CVA", "The present value of the expected loss from a counterparty's default.", ["exposure"]],
  [
    "Advantage",
    "How much richer a strategy leaves the borrower than repaying today would have.",
    ["mortgage-strategy"],
  ],
  ["Drawdown", "The largest fall of the investments from their peak.", ["mortgage-strategy"]],
  [
    "Over-insurance and shortfall",
    "The cover above the loan's balance, and the balance above the cover.",
    ["mortgage-cover"],
  ],
  ["Excess premium", "The present value of the mortality cost of the over-insurance.", ["mortgage-cover"]],
  ["Mortality SCR", "The rise in the best-estimate liability if mortality rises for good.", ["mortgage-cover"]],
];

/** @param {string} analysis */
function glossary(analysis) {
  const terms = GLOSSARY.filter(([, , analyses]) => analyses?.includes(analysis) ?? true);
  return el(
    "dl",
    { class: "glossary" },
    terms.map(([term, meaning]) => el("div", {}, el("dt", {}, term), el("dd", {}, meaning))),
  );
}
