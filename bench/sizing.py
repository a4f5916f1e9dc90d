"""How cost grows with paths and names, from Spark's event log and the driver's own collections.

The executor is a process of its own, so the heap is the driver's alone. The last run is one JVM of 2 GB for both.
"""
import json
import re
import shutil
from pathlib import Path

from harness import HOME, Harness

CLUSTER = "local-cluster[1,2,2048]"
RUNS = [(125, 10**7, CLUSTER), (125, 10**8, CLUSTER), (10**5, 10**5, CLUSTER), (10**6, 10**5, CLUSTER),
        (125, 10**9, "local[2]")]


def spark_home(work: Path) -> Path:
    home = work / "spark"
    home.mkdir()
    (home / "jars").symlink_to(HOME / "target/spark/jars")
    shutil.copy(HOME / "target/spark/RELEASE", home)
    return home


def task_totals(log: Path) -> tuple[int, float, float, float]:
    """The number of tasks, their CPU seconds, and the megabytes that they shuffled and returned."""
    events = [json.loads(line) for line in log.read_text().splitlines()]
    tasks = [event["Task Metrics"] for event in events if event["Event"] == "SparkListenerTaskEnd"]
    return (len(tasks), sum(task["Executor CPU Time"] for task in tasks) / 1e9,
            sum(task["Shuffle Write Metrics"]["Shuffle Bytes Written"] for task in tasks) / 1e6,
            sum(task["Result Size"] for task in tasks) / 1e6)


def run(harness: Harness) -> None:
    home = spark_home(harness.work)
    print("    names         paths  seconds  tasks  task CPU s  shuffle MB  results MB  heap MB")
    for names, paths, master in RUNS:
        logs = harness.work / f"logs-{names}-{paths}"
        logs.mkdir()
        options = (f"-Xlog:gc:file={logs}/gc -Dspark.eventLog.enabled=true -Dspark.eventLog.dir={logs} "
                   "-Dspark.eventLog.compress=false -Dspark.eventLog.rolling.enabled=false -Dspark.executor.memory=2g")
        timed = harness.command(harness.job(harness.book(names), paths=paths), "--master", master, options=options,
                                SPARK_HOME=str(home), SPARK_SCALA_VERSION="2.13")
        tasks, cpu, shuffled, returned = task_totals(next(logs.glob("[al]*-*")))
        heap = max(int(size) for size in re.findall(r"M->(\d+)M", (logs / "gc").read_text()))
        print(f"{names:9,} {paths:13,} {timed.seconds:8.0f} {tasks:6} {cpu:11.1f} {shuffled:11.2f} {returned:11.1f}"
              f" {heap:8}")
        print(" " * 10, json.loads((harness.work / "run/manifest.json").read_text())["timings"])
