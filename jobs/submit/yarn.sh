#!/usr/bin/env bash
# usage: yarn.sh DATE RUNS    The driver runs in the cluster, so the job and its inputs are shipped to it.
set -euo pipefail
home=$(cd "$(dirname "$0")/../.." && pwd)
jar=$home/target/tailrisk.jar
[[ -f $jar ]] || jar=$home/lib/tailrisk.jar

spark-submit --properties-file "$home/conf/yarn.properties" \
  --files "$home/jobs/daily.json,$home/conf/credit-correlation.json,$home/notebooks-data/sample-book.csv" \
  "$jar" \
  run daily.json --set "valuationDate=$1" --out "$2/date={date}"
