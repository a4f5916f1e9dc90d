-- Every estimate with its standard error and 95% interval. docs/methods.md derives the formulas.
-- input: a row per sample (level is null) and one per tail, which starts at var. Moments and CutSums name the sums.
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
    nullif(standalone_es, 0) AS whole_es,
    sqrt(mean_variance / n) AS mean_error,
    if(variance > 0, sqrt((square_variance + 2 * variance * variance / freedom) / (4 * n * variance)), 0) AS stdev_error,
    sqrt(excess_variance * n) / tail_paths AS es_error,
    -- The correlation between the errors of VaR and of the mean. With weights the two rest on different paths.
    if(variance > 0 AND ww = n, least(1, sqrt((1 - level) / (level * variance)) * (es - mean)), 0) AS rho
  FROM central
), statistics AS (
  -- One row becomes a row per statistic. A union would have Spark plan all the above once for each.
  SELECT sample, level, stack(7,
    level IS NULL, 1, 'mean', mean, mean_error,
      if(kind = 'EVENT', wilson_lower(mean, trials), mean - :z * mean_error),
      if(kind = 'EVENT', wilson_upper(mean, trials), mean + :z * mean_error),
      variance / nullif(mean_variance, 0),
    level IS NULL AND kind NOT IN ('EVENT', 'SENSITIVITY'), 2, 'stdev', stdev, stdev_error,
      greatest(stdev - :z * stdev_error, 0), stdev + :z * stdev_error, NULL,
    level IS NOT NULL, 3, if(kind = 'LOSS', 'var', 'quantile'), var, var_error, var_lower, var_upper,
      tail_paths * level / nullif(above_ww + tie_share * tied_ww - tail_paths * tail_paths / n, 0),
    tail_paths IS NOT NULL, 4, 'es', es, es_error, es - :z * es_error, es + :z * es_error,
      (above_wee - above_we * above_we / n) / nullif(excess_variance * freedom, 0),
    sign = 1 AND kind = 'LOSS', 5, 'economicCapital', var - mean, error_of_difference(var_error, mean_error, rho),
      -- Weighted paths resolve single jumps of VaR, whose error is then far from normal. Their two reaches are added.
      var - mean - error_of_difference(var - var_lower, :z * mean_error, if(ww = n, rho, -1)),
      var - mean + error_of_difference(var_upper - var, :z * mean_error, if(ww = n, rho, -1)), NULL,
    standalone_es IS NOT NULL, 6, 'sumStandaloneEs', standalone_es, 0D, standalone_es, standalone_es, NULL,
    standalone_es > 0, 7, 'benefitPct', 100 * (1 - es / whole_es), 100 * es_error / whole_es,
      100 * (1 - (es + :z * es_error) / whole_es), 100 * (1 - (es - :z * es_error) / whole_es), NULL
  ) AS (applies, position, statistic, value, std_error, lower, upper, variance_reduction)
  FROM errors
)
SELECT * FROM statistics WHERE applies
