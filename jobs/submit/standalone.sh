#!/usr/bin/env bash
# usage: standalone.sh spark://HOST:7077 DATE RUNS    RUNS is a folder that every node reaches, such as hdfs:///risk
set -euo pipefail
home=$(cd "$(dirname "$0")/../.." && pwd)
jar=$home/target/tailrisk.jar
[[ -f $jar ]] || jar=$home/lib/tailrisk.jar

spark-submit --master "$1" --properties-file "$home/conf/standalone.properties" \
  "$jar" \
  run "$home/jobs/daily.json" --set "valuationDate=$2" --out "$3/date={date}"
