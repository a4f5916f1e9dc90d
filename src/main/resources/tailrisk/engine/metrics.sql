-- Every estimate with its standard error and 95% interval. docs/methods.md derives the formulas.
-- input: a row per series (level is null) and one per quantile (var) or tail.
-- sum1 to sum4 are power sums about a fixed centre.
WITH scaled AS (
  SELECT *,
    least(maximum, greatest(minimum, total / n)) AS mean,
    sum1 / n AS shift,
    greatest(n - 1, 1) AS freedom,
    var + excess / tail_paths AS es
  FROM input
), central AS (
  SELECT *,
    greatest(sum2 - sum1 * shift, 0) / freedom AS variance,
    (sum4 - shift * (4 * sum3 - shift * (6 * sum2 - 3 * shift * sum1))) / n AS fourth,
    greatest(excess_squared - excess * excess / n, 0) / freedom AS excess_variance
  FROM scaled
), errors AS (
  SELECT *,
    sqrt(variance) AS stdev,
    sqrt(variance / n) AS mean_error,
    if(variance > 0,
       sqrt(greatest(fourth - variance * variance * (n - 3) / freedom, 0) / (4 * n * variance)), 0) AS stdev_error,
    sqrt(excess_variance * n) / tail_paths AS es_error,
    -- The correlation between the errors of VaR and of the mean.
    if(variance > 0, least(1, sqrt((1 - level) / (level * variance)) * (es - mean)), 0) AS rho
  FROM central
), estimates AS (
  SELECT series, measure, tenor, level, 1 AS position, 'mean' AS statistic, mean AS value, mean_error AS std_error,
    if(kind = 'EVENT', wilson_lower(total, n), mean - :z * mean_error) AS lower,
    if(kind = 'EVENT', wilson_upper(total, n), mean + :z * mean_error) AS upper
  FROM errors WHERE level IS NULL
  UNION ALL
  SELECT series, measure, tenor, level, 2, 'stdev', stdev, stdev_error,
    greatest(stdev - :z * stdev_error, 0), stdev + :z * stdev_error
  FROM errors WHERE level IS NULL AND kind <> 'EVENT'
  UNION ALL
  SELECT series, measure, tenor, level, 3, if(kind = 'LOSS', 'var', 'quantile'), var, var_error, var_lower, var_upper
  FROM errors WHERE level IS NOT NULL
  UNION ALL
  SELECT series, measure, tenor, level, 4, 'es', es, es_error, es - :z * es_error, es + :z * es_error
  FROM errors WHERE tail_paths IS NOT NULL
  UNION ALL
  SELECT series, measure, tenor, level, 5, 'economicCapital', var - mean,
    error_of_difference(var_error, mean_error, rho),
    var - mean - error_of_difference(var - var_lower, :z * mean_error, rho),
    var - mean + error_of_difference(var_upper - var, :z * mean_error, rho)
  FROM errors WHERE tail_paths IS NOT NULL
  UNION ALL
  SELECT series, measure, tenor, level, 6, 'sumStandaloneEs', standalone_es, 0, standalone_es, standalone_es
  FROM errors WHERE standalone_es IS NOT NULL
  UNION ALL
  SELECT series, measure, tenor, level, 7, 'benefitPct', 100 * (1 - es / standalone_es), 100 * es_error / standalone_es,
    100 * (1 - (es + :z * es_error) / standalone_es), 100 * (1 - (es - :z * es_error) / standalone_es)
  FROM errors WHERE standalone_es > 0
)
SELECT measure, tenor, statistic, level, value, std_error, lower, upper
FROM (SELECT /*+ COALESCE(1) */ * FROM estimates SORT BY series, position, level)
