/**
 * Values books on many paths at once. At each date every contract is written, before any path is drawn, as a {@link
 * tailrisk.analysis.terms.Form}: a constant plus weights on a few {@link tailrisk.analysis.terms.Term}s, which are numbers
 * of the path that all contracts share. A path then costs one evaluation of the terms, and a short sum for each form.
 */
package tailrisk.analysis.terms;
