-- Runs written with --out 'runs/date={date}', as two tables with a date column.
CREATE VIEW metrics AS
SELECT * FROM read_parquet('runs/date=*/metrics/*.parquet', hive_partitioning = true, union_by_name = true);
CREATE VIEW contributions AS
SELECT * FROM read_parquet('runs/date=*/contributions/*.parquet', hive_partitioning = true, union_by_name = true);
