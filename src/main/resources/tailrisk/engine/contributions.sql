-- Euler allocations of VaR and ES, with their errors. docs/methods.md derives the formulas.
-- input: a row per tail and group, with the group's loss and squared loss summed above VaR, at VaR and in the window.
WITH weighted AS (
  SELECT *,
    sum_above + tie_weight * sum_tied AS sum_tail,
    sum_window / window_paths AS window_mean,
    var + excess / tail_paths AS es,
    window_loss / window_paths AS window_total,
    expected_loss * n / nullif(event_paths, 0) AS conditional_el
  FROM input
), sloped AS (
  SELECT *,
    sum_tail / tail_paths AS es_contribution,
    -- The group's share of a rise in the loss, from the window to the tail. The shares add up to 1.
    if(excess > 0 AND es > window_total, (sum_tail / tail_paths - window_mean) / (es - window_total), 0) AS slope,
    greatest(squares_window / window_paths - window_mean * window_mean, 0)
      * window_weight_squared / (window_paths * window_paths) AS window_variance
  FROM weighted
), allocated AS (
  -- The window's mean loss is near VaR but not at it. A long book is scaled to close the gap. With gains in the book
  -- VaR may be near zero, so the gap is shared out by slope.
  SELECT *,
    CASE
      WHEN has_gains AND excess > 0 THEN window_mean + slope * (var - window_total)
      WHEN window_total = 0 THEN window_mean
      ELSE window_mean * (var / window_total)
    END AS var_contribution
  FROM sloped
), influence AS (
  -- A path's influence on an ES contribution is its tail weight times (the group's loss - its VaR contribution).
  SELECT *,
    sum_tail - var_contribution * tail_paths AS influence_sum,
    squares_above - var_contribution * (2 * sum_above - var_contribution * above)
      + tie_weight * tie_weight
        * (squares_tied - var_contribution * (2 * sum_tied - var_contribution * tied)) AS influence_squares,
    slope * var_error AS share_of_var_error
  FROM allocated
), errors AS (
  SELECT *,
    sqrt(greatest(influence_squares - influence_sum * influence_sum / n, 0) * n / greatest(n - 1, 1))
      / tail_paths AS es_std_error,
    sqrt(window_variance + share_of_var_error * share_of_var_error) AS var_std_error,
    abs(conditional_el) * sqrt((n - event_paths) / (n * nullif(event_paths, 0))) AS conditional_el_std_error
  FROM influence
)
SELECT measure, tenor, level, group_by, name, expected_loss, var_contribution, es_contribution, es_std_error,
  standalone_es,
  es_contribution - :z * es_std_error AS es_lower,
  es_contribution + :z * es_std_error AS es_upper,
  var_std_error,
  var_contribution - :z * var_std_error AS var_lower,
  var_contribution + :z * var_std_error AS var_upper,
  conditional_el,
  conditional_el_std_error,
  conditional_el - :z * conditional_el_std_error AS conditional_el_lower,
  conditional_el + :z * conditional_el_std_error AS conditional_el_upper,
  standalone_es - es_contribution AS diversification_benefit
FROM errors
SORT BY series, level, grouping_index, es_contribution DESC, name
