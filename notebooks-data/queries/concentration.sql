-- Each sector's share of one-year 99% ES beside its share of expected loss, in the latest run.
SELECT name AS sector,
  es_contribution / sum(es_contribution) OVER () AS share_of_es,
  expected_loss / sum(expected_loss) OVER () AS share_of_expected_loss
FROM contributions
WHERE date = (SELECT max(date) FROM contributions)
  AND measure = 'loss' AND tenor = '1Y' AND level = 0.99 AND group_by = 'sector'
ORDER BY share_of_es DESC
