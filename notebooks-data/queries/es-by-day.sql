-- 99% ES by day, and whether its move from the run before exceeds the noise of the two.
SELECT date, tenor, value AS es, lower, upper,
  value - lag(value) OVER days AS change,
  abs(value - lag(value) OVER days) > 1.96 * sqrt(power(std_error, 2) + power(lag(std_error) OVER days, 2)) AS moved
FROM metrics
WHERE measure = 'loss' AND statistic = 'es' AND level = 0.99
WINDOW days AS (PARTITION BY tenor ORDER BY date)
ORDER BY date, tenor
