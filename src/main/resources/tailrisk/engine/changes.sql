-- A variant's figures less the base's, with the errors that shared paths leave. docs/methods.md derives the formulas.
-- input: a row per difference (level is null) and one per tail. PairSums and CutSums name the sums.
WITH sides AS (
  SELECT *,
    variant_mean - base_mean AS mean,
    variant_var - base_var AS var,
    variant_es - base_es AS es,
    sqrt(greatest(mean_dd - mean_d * mean_d / n, 0) / (n * greatest(n - 1, 1))) AS mean_error,
    sqrt(greatest(dd - d * d / n, 0) * n / greatest(n - 1, 1)) / tail_paths AS es_error,
    (base_var_upper - base_var_lower) / (2 * :z) AS base_error,
    (variant_var_upper - variant_var_lower) / (2 * :z) AS variant_error,
    -- 1 less the correlation of the two VaRs' errors, from the paths that are beyond only one of them. Paths at VaR
    -- count too, since it moves in whole steps between them.
    if(unequal = 0, 0, least(1,
      (cc + (base_tied_w * base_tied_w + variant_tied_w * variant_tied_w) / 2)
        / nullif(2 * sqrt(greatest(base_above_ww - base_above_w * base_above_w / n, 0)
          * greatest(variant_above_ww - variant_above_w * variant_above_w / n, 0)), 0))) AS apart
  FROM input
), errors AS (
  SELECT *, error_of_difference(base_error, variant_error, 1 - apart) AS var_error FROM sides
), reaches AS (
  -- Where the two VaRs move apart, or in long steps, each side of the interval needs its own reach.
  SELECT *,
    greatest(:z * var_error,
      if(apart < 0.5, 0, error_of_difference(variant_var - variant_var_lower, base_var_upper - base_var, 0D))) AS down,
    greatest(:z * var_error,
      if(apart < 0.5, 0, error_of_difference(variant_var_upper - variant_var, base_var - base_var_lower, 0D))) AS up
  FROM errors
), statistics AS (
  SELECT change, level, stack(4,
    level IS NULL, 'mean', mean, mean_error, mean - :z * mean_error, mean + :z * mean_error,
    level IS NOT NULL, 'var', var, var_error, var - down, var + up,
    level IS NOT NULL, 'es', es, es_error, es - :z * es_error, es + :z * es_error,
    level IS NOT NULL, 'economicCapital', var - mean, error_of_difference(var_error, mean_error, 0D),
      var - mean - error_of_difference(down, :z * mean_error, 0D), var - mean + error_of_difference(up, :z * mean_error, 0D)
  ) AS (applies, statistic, value, std_error, lower, upper)
  FROM reaches
)
SELECT * FROM statistics WHERE applies
