-- The exact value at each wanted rank, with the run of ranks that share it.
-- input: the values left in each bracket. A bracket is known by its sample and the mass below it.
WITH distinct_values AS (
  SELECT sample, below, value, sum(mass) AS mass, first(ranks) AS ranks
  FROM input
  GROUP BY sample, below, value
), ranked AS (
  SELECT *, below + sum(mass) OVER (PARTITION BY sample, below ORDER BY value) AS through
  FROM distinct_values
)
SELECT sample, value, through - mass AS below, through
FROM ranked
WHERE exists(ranks, wanted -> wanted > through - mass AND wanted <= through)
