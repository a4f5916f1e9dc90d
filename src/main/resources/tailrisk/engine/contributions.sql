-- The contributions table. It follows counted-shares.sql or averaged-shares.sql. docs/methods.md derives the formulas.
, conditional AS (
  SELECT *,
    expected_loss / nullif(event_chance, 0) AS conditional_el,
    abs(expected_loss / nullif(event_chance, 0)) * event_error / nullif(event_chance, 0) AS conditional_el_std_error
  FROM errors
)
SELECT measure, tenor, level, group_by, name, expected_loss, var_contribution, es_contribution, es_std_error,
  standalone_es,
  es_contribution - :z * es_std_error AS es_lower,
  es_contribution + :z * es_std_error AS es_upper,
  var_std_error,
  var_contribution - :z * var_std_error AS var_lower,
  var_contribution + :z * var_std_error AS var_upper,
  conditional_el,
  conditional_el_std_error,
  conditional_el - :z * conditional_el_std_error AS conditional_el_lower,
  conditional_el + :z * conditional_el_std_error AS conditional_el_upper,
  standalone_es - es_contribution AS diversification_benefit,
  recovery_mean, recovery_stdev
FROM conditional
SORT BY series, level, grouping_index, es_contribution DESC, name
