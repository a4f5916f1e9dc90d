-- The probability of each histogram bin, with Wilson's interval, which stays honest for a bin with few paths or none.
WITH chances AS (
  SELECT *,
    least(1, greatest(0, weighted_mean(n, w, ww, bin_w, bin_ww))) AS probability,
    effective_trials(n, w, ww, bin_w, bin_ww) AS trials
  FROM input
)
SELECT measure, tenor, bin_lower, bin_upper, paths, probability,
  sqrt(probability * (1 - probability) / trials) AS std_error,
  wilson_lower(probability, trials) AS lower,
  wilson_upper(probability, trials) AS upper
FROM chances
