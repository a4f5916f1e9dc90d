-- Every estimate with its standard error and 95% interval. docs/methods.md derives the formulas.
-- input: a row per sample (level is null) and one per quantile (var) or tail. Moments and CutSums name the sums.
WITH means AS (
  SELECT *,
    least(maximum, greatest(minimum, weighted_mean(n, w, ww, total, ww1 + centre * ww))) AS mean,
    weighted_mean(n, w, ww, w1, ww1) AS shift,
    weighted_mean(n, w, ww, w2, ww2) AS mean_square,
    weighted_variance(n, w, ww, w1, ww1, ww2) AS mean_variance,
    greatest(n - 1, 1) AS freedom,
    var + sign * above_we / tail_paths AS es
  FROM input
), central AS (
  SELECT *,
    if(minimum < maximum, greatest(mean_square - shift * shift, 0) * n / freedom, 0) AS variance,
    weighted_variance(n, w, ww,
      w2 - shift * (2 * w1 - shift * w),
      ww2 - shift * (2 * ww1 - shift * ww),
      ww4 - shift * (4 * ww3 - shift * (6 * ww2 - shift * (4 * ww1 - shift * ww)))) AS square_variance,
    greatest(above_wwee - above_we * above_we / n, 0) / freedom AS excess_variance,
    if(kind = 'EVENT', effective_trials(n, w, ww, total, ww1 + centre * ww), n) AS trials
  FROM means
), errors AS (
  SELECT *,
    sqrt(variance) AS stdev,
    sqrt(mean_variance / n) AS mean_error,
    if(variance > 0, sqrt((square_variance + 2 * variance * variance / freedom) / (4 * n * variance)), 0) AS stdev_error,
    sqrt(excess_variance * n) / tail_paths AS es_error,
    -- The correlation between the errors of VaR and of the mean. With weights the two rest on different paths.
    if(variance > 0 AND ww = n, least(1, sqrt((1 - level) / (level * variance)) * (es - mean)), 0) AS rho
  FROM central
)
SELECT sample, level, 1 AS position, 'mean' AS statistic, mean AS value, mean_error AS std_error,
  if(kind = 'EVENT', wilson_lower(mean, trials), mean - :z * mean_error) AS lower,
  if(kind = 'EVENT', wilson_upper(mean, trials), mean + :z * mean_error) AS upper,
  variance / nullif(mean_variance, 0) AS variance_reduction
FROM errors WHERE level IS NULL
UNION ALL
SELECT sample, level, 2, 'stdev', stdev, stdev_error,
  greatest(stdev - :z * stdev_error, 0), stdev + :z * stdev_error, NULL
FROM errors WHERE level IS NULL AND kind NOT IN ('EVENT', 'SENSITIVITY')
UNION ALL
SELECT sample, level, 3, if(kind = 'LOSS', 'var', 'quantile'), var, var_error, var_lower, var_upper,
  tail_paths * level / nullif(above_ww + tie_share * tied_ww - tail_paths * tail_paths / n, 0)
FROM errors WHERE level IS NOT NULL
UNION ALL
SELECT sample, level, 4, 'es', es, es_error, es - :z * es_error, es + :z * es_error,
  (above_wee - above_we * above_we / n) / nullif(excess_variance * freedom, 0)
FROM errors WHERE tail_paths IS NOT NULL
UNION ALL
SELECT sample, level, 5, 'economicCapital', var - mean, error_of_difference(var_error, mean_error, rho),
  -- Weighted paths resolve single jumps of VaR, whose error is then far from normal. Their two reaches are added.
  var - mean - error_of_difference(var - var_lower, :z * mean_error, if(ww = n, rho, -1)),
  var - mean + error_of_difference(var_upper - var, :z * mean_error, if(ww = n, rho, -1)), NULL
FROM errors WHERE sign = 1 AND kind = 'LOSS'
UNION ALL
SELECT sample, level, 6, 'sumStandaloneEs', standalone_es, 0, standalone_es, standalone_es, NULL
FROM errors WHERE standalone_es IS NOT NULL
UNION ALL
SELECT sample, level, 7, 'benefitPct', 100 * (1 - es / standalone_es), 100 * es_error / standalone_es,
  100 * (1 - (es + :z * es_error) / standalone_es), 100 * (1 - (es - :z * es_error) / standalone_es), NULL
FROM errors WHERE standalone_es > 0
