-- Euler allocations of VaR and ES with each name's own default averaged out. contributions.sql ends the query.
-- input: a row per tail and group. AveragedSums names the sums, which are over m of the n paths.
WITH shares AS (
  -- The averages add up to VaR and ES only on average. The gap is shared out in proportion to their sizes.
  SELECT *,
    if(all_gross_a > 0, gross_a / all_gross_a, 0) AS s,
    if(all_gross_b > 0, gross_b / all_gross_b, 0) AS window_share,
    var + above_we / tail_paths AS es,
    n / m AS thinning
  FROM input
), residuals AS (
  -- A path's r is its a less the group's share of the book's a. Its t is the same of b.
  SELECT *,
    a - s * all_a AS r,
    aa - s * (2 * a_all - s * all_aa) AS rr,
    b - window_share * all_b AS t,
    bb - window_share * (2 * b_all - window_share * all_bb) AS tt
  FROM shares
), allocated AS (
  SELECT *,
    s * es + thinning * r / tail_paths AS es_contribution,
    window_share * var + thinning * t / window_w AS var_contribution
  FROM residuals
), influences AS (
  -- Through VaR and ES, every path also moves the estimate by k = s e - pull u.
  SELECT *,
    var_contribution - s * var AS pull,
    if(above_we > 0 AND es > var, (es_contribution - var_contribution) / (es - var), window_share) AS slope
  FROM allocated
), spreads AS (
  SELECT *,
    greatest(rr - r * r / m, 0) AS r_spread,
    greatest(tt - t * t / m, 0) AS t_spread,
    rr + 2 * (s * (ae - s * all_ae) - pull * (au - s * all_au)) + s * s * ee - pull * (2 * s * ue - pull * uu) AS rk_squares,
    r + s * e - pull * u AS rk
  FROM influences
), errors AS (
  SELECT *,
    sqrt(thinning * ((thinning - 1) * r_spread + greatest(rk_squares - rk * rk / m, 0))) / tail_paths AS es_std_error,
    sqrt(thinning * thinning * t_spread / (window_w * window_w) + slope * slope * var_error * var_error) AS var_std_error
  FROM spreads
)
