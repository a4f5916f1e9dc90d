-- The exact value at each wanted rank, with the run of ranks that share it.
-- input: the values left in each bracket. A bracket is known by its series and the number of paths below it.
WITH distinct_values AS (
  SELECT series, below, value, sum(paths) AS paths, first(ranks) AS ranks
  FROM input
  GROUP BY series, below, value
), ranked AS (
  SELECT *, below + sum(paths) OVER (PARTITION BY series, below ORDER BY value) AS through
  FROM distinct_values
)
SELECT series, value, through - paths AS below, through
FROM ranked
WHERE exists(ranks, wanted -> wanted > through - paths AND wanted <= through)
