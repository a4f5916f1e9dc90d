-- Euler allocations of VaR and ES with each name's own default averaged out. contributions.sql ends the query.
-- input: a row per tail and group. AveragedChunk names the sums, which are over m of the n paths.
WITH shares AS (
  -- The averages add up to VaR and ES only on average. The gap is shared out in proportion to their sizes.
  SELECT *,
    if(all_size_a > 0, size_a / all_size_a, 0) AS s,
    if(all_size_b > 0, size_b / all_size_b, 0) AS window_share,
    var + above_we / tail_paths AS es,
    n / m AS thinning
  FROM input
), residuals AS (
  -- A path's r is its a less the group's share of the book's a. Its t is the same of b.
  SELECT *,
    a - s * all_a AS r,
    aa - s * (2 * a_all - s * all_aa) AS rr,
    au - s * all_au AS ru,
    if(u > 0, (a - s * all_a) / u, 0) AS r_mean,
    bb - window_share * (2 * b_all - window_share * all_bb) AS tt,
    if(v > 0, (b - window_share * all_b) / v, 0) AS t_mean
  FROM shares
), allocated AS (
  SELECT *, s * es + r_mean AS es_contribution, window_share * var + t_mean AS var_contribution FROM residuals
), influences AS (
  -- Through VaR and ES, every path also moves the estimate by k = s e - pull u. Weighted paths resolve single jumps of
  -- VaR, across which a group's share can change abruptly. So the pull is taken on each side, and the larger error kept.
  SELECT *,
    if(ww = n OR lower_mass = 0, var_contribution - s * var, (lower_half - s * all_lower_half) / lower_mass) AS low_pull,
    if(ww = n OR upper_mass = 0, var_contribution - s * var, (upper_half - s * all_upper_half) / upper_mass) AS high_pull,
    var_contribution - s * var AS window_pull,
    rr + s * (2 * (ae - s * all_ae) + s * ee) AS unpulled_squares,
    if(above_we > 0 AND es > var, (es_contribution - var_contribution) / (es - var), window_share) AS slope
  FROM allocated
), spreads AS (
  SELECT *,
    greatest(rr - r_mean * (2 * ru - r_mean * uu), 0) AS r_spread,
    greatest(tt - t_mean * (2 * (bv - window_share * all_bv) - t_mean * vv), 0) AS t_spread,
    greatest(0,
      unpulled_squares - low_pull * (2 * (ru + s * ue) - low_pull * uu)
        - (r + s * e - low_pull * u) * (r + s * e - low_pull * u) / m,
      unpulled_squares - high_pull * (2 * (ru + s * ue) - high_pull * uu)
        - (r + s * e - high_pull * u) * (r + s * e - high_pull * u) / m) AS rk_spread,
    -- The window's ends move with the noise in the tail's weight, and trade paths whose shares differ as the halves' do.
    (above_ww + tie_share * tied_ww - tail_paths * tail_paths / n) / (window_w * window_w)
      * ((low_pull - window_pull) * (low_pull - window_pull) + (high_pull - window_pull) * (high_pull - window_pull))
      AS edge_variance,
    -- Where noise does not explain the gap, a group's whole share of it is in doubt.
    s * (coalesce(other_es, es) - es) AS doubt
  FROM influences
), errors AS (
  SELECT *,
    sqrt(((thinning - 1) * r_spread + rk_spread) * n / greatest(m - 1, 1)
      / (tail_paths * tail_paths) + doubt * doubt) AS es_std_error,
    sqrt(if(v > 0, t_spread / (v * v), 0) + slope * slope * var_error * var_error + greatest(edge_variance, 0)) AS var_std_error
  FROM spreads
)
