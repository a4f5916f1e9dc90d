-- The twenty names that add most to one-year 99% ES in the latest run.
SELECT name, es_contribution, es_lower, es_upper, expected_loss
FROM contributions
WHERE date = (SELECT max(date) FROM contributions)
  AND measure = 'loss' AND tenor = '1Y' AND level = 0.99 AND group_by = 'entity'
ORDER BY es_contribution DESC
LIMIT 20
