-- The probability that a loss exceeds a level, with Wilson's interval.
WITH chances AS (
  SELECT *,
    least(1, greatest(0, weighted_mean(n, w, ww, above_w, above_ww))) AS value,
    effective_trials(n, w, ww, above_w, above_ww) AS trials
  FROM input
)
SELECT sample, level, 8 AS position, 'exceedance' AS statistic, value,
  sqrt(value * (1 - value) / trials) AS std_error,
  wilson_lower(value, trials) AS lower,
  wilson_upper(value, trials) AS upper,
  if(above_w > 0, trials / n, NULL) AS variance_reduction
FROM chances
