-- Runs written with --out 'runs/date={date}', as two tables with a date column.
CREATE TEMPORARY VIEW metrics USING parquet
OPTIONS (path 'runs/date=*/metrics', basePath 'runs', mergeSchema true);
CREATE TEMPORARY VIEW contributions USING parquet
OPTIONS (path 'runs/date=*/contributions', basePath 'runs', mergeSchema true);
