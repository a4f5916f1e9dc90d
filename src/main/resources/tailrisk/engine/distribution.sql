-- The probability of each histogram bin, with Wilson's interval, which stays honest for a bin with few paths or none.
SELECT measure, tenor, bin_lower, bin_upper, paths,
  paths / n AS probability,
  sqrt(paths * (n - paths) / n) / n AS std_error,
  wilson_lower(paths, n) AS lower,
  wilson_upper(paths, n) AS upper
FROM input
