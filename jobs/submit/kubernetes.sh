#!/usr/bin/env bash
# usage: kubernetes.sh k8s://https://HOST:PORT IMAGE JOB DATE RUNS
# IMAGE holds /opt/tailrisk/tailrisk.jar and the connector for the URLs JOB and RUNS, such as hadoop-aws for s3a://.
set -euo pipefail
home=$(cd "$(dirname "$0")/../.." && pwd)

spark-submit --master "$1" --properties-file "$home/conf/kubernetes.properties" \
  --conf "spark.kubernetes.container.image=$2" --class tailrisk.cli.Main \
  local:///opt/tailrisk/tailrisk.jar \
  run "$3" --set "valuationDate=$4" --out "$5/date={date}"
