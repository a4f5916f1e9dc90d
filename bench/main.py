"""Runs the chosen benchmarks. Only kernels, jobs and server run unless others are named."""
import argparse
import tempfile
from pathlib import Path

import bonds
import jobs
import kernels
import loans
import markets
import server
import sizing
from harness import HOME, Harness

PARTS = {"kernels": kernels.run, "jobs": jobs.run, "server": server.run, "sizing": sizing.run,
         "credit": kernels.credit, "precision": kernels.precision, "contributions": jobs.contributions,
         "large-book": jobs.large_book, "billion": jobs.billion, "market": kernels.market, "fans": markets.fans,
         "release": markets.release, "loans": loans.costs, "million-loans": loans.million,
         "revaluation": kernels.revaluation, "fund": bonds.fund}

parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
parser.add_argument("tools", nargs="?", type=Path, default=HOME / "bench", help="a folder with other baselines")
parser.add_argument("--only", action="append", choices=list(PARTS))
arguments = parser.parse_args()
if not (arguments.tools / "numpy_peer.py").is_file():
    parser.error(f"there is no numpy_peer.py in {arguments.tools}")
with tempfile.TemporaryDirectory() as folder:
    harness = Harness(arguments.tools.resolve(), Path(folder))
    for part in arguments.only or ["kernels", "jobs", "server"]:
        print(f"\n{part}")
        PARTS[part](harness)
