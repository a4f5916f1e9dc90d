-- The twenty names whose share of one-year 99% ES moved most between the last two runs, new and gone ones included.
WITH ranked AS (
  SELECT name, es_contribution, dense_rank() OVER (ORDER BY date DESC) AS age
  FROM contributions
  WHERE measure = 'loss' AND tenor = '1Y' AND level = 0.99 AND group_by = 'entity'
), moves AS (
  SELECT name, sum(CASE age WHEN 1 THEN es_contribution ELSE -es_contribution END) AS change
  FROM ranked
  WHERE age <= 2
  GROUP BY name
)
SELECT name, change FROM moves ORDER BY abs(change) DESC LIMIT 20
