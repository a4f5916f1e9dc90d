-- Euler allocations of VaR and ES from what each group lost on the paths. contributions.sql ends the query.
-- input: a row per tail and group. CutSums names the tail's sums, and TailReplay those of the group's loss g.
WITH weighted AS (
  SELECT *,
    (above_wg + tie_share * tied_wg) / tail_paths AS es_contribution,
    window_wg / window_w AS window_mean,
    var + above_we / tail_paths AS es,
    window_wx / window_w AS window_total
  FROM input
), sloped AS (
  SELECT *,
    -- The group's share of a rise in the loss, from the window to the tail. The shares add up to 1.
    if(above_we > 0 AND es > window_total, (es_contribution - window_mean) / (es - window_total), 0) AS slope,
    greatest(window_wgg / window_w - window_mean * window_mean, 0) * window_ww / (window_w * window_w) AS window_variance
  FROM weighted
), allocated AS (
  -- The window's mean loss is near VaR but not at it. A long book is scaled to close the gap. With gains in the book
  -- VaR may be near zero, so the gap is shared out by slope.
  SELECT *,
    CASE
      WHEN has_gains AND above_we > 0 THEN window_mean + slope * (var - window_total)
      WHEN window_total = 0 THEN window_mean
      ELSE window_mean * (var / window_total)
    END AS var_contribution,
    slope * var_error AS share_of_var_error
  FROM sloped
), errors AS (
  SELECT *,
    -- Weighted paths resolve single jumps of VaR, across which a group's share can change abruptly. So the error is
    -- taken on each side of VaR, and the larger kept.
    greatest(
      tail_mean_error(n, tail_paths, tie_share, es_contribution, if(ww = n, var_contribution, lower_half_wg / lower_half_w),
        above_ww, above_wwg, above_wwgg, tied_ww, tied_wwg, tied_wwgg),
      tail_mean_error(n, tail_paths, tie_share, es_contribution, if(ww = n, var_contribution, upper_half_wg / upper_half_w),
        above_ww, above_wwg, above_wwgg, tied_ww, tied_wwg, tied_wwgg)) AS es_std_error,
    sqrt(window_variance + share_of_var_error * share_of_var_error) AS var_std_error
  FROM allocated
)
