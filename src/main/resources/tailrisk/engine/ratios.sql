-- The ratio of two means. Its error is that of the mean of top - ratio x bottom, over the bottom's mean.
WITH means AS (
  SELECT *,
    top_centre + weighted_mean(n, w, ww, top_w1, top_ww1) AS top,
    bottom_centre + weighted_mean(n, w, ww, bottom_w1, bottom_ww1) AS bottom
  FROM input
), quotients AS (
  SELECT *, top / bottom AS q FROM means WHERE bottom <> 0
), errors AS (
  SELECT *,
    scale * q AS value,
    abs(scale / bottom) * sqrt(weighted_variance(n, w, ww,
      top_w1 - q * bottom_w1, top_ww1 - q * bottom_ww1, top_ww2 - q * (2 * cross_sum - q * bottom_ww2)) / n) AS std_error
  FROM quotients
)
SELECT sample, ratio, level, 9 AS position, 'mean' AS statistic, value, std_error,
  value - :z * std_error AS lower,
  value + :z * std_error AS upper,
  CAST(NULL AS DOUBLE) AS variance_reduction
FROM errors
