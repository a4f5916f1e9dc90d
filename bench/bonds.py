"""What a fund of thousands of bonds costs beside the sample credit job."""
import os
import statistics
from pathlib import Path

from harness import HOME, Harness, report

HOLDINGS = "portfolios/bond-fund-holdings.csv"


def fund(harness: Harness) -> None:
    holdings = Path(os.environ.get("TAILRISK_DATA", HOME.parent / "shared/data")) / HOLDINGS
    if not holdings.is_file():
        print(f"Skipped: there is no {holdings}. Set TAILRISK_DATA to the folder of public files")
        return
    credit = HOME / "jobs/credit-loss.json"
    # The first run after a build records classes.
    harness.command(credit)
    rounds = [(harness.command(credit).seconds,
               harness.command(HOME / "bench/fund.json", "--set", f"portfolio.path={holdings}").seconds)
              for _ in range(3)]
    before, after = (statistics.median(times) for times in zip(*rounds))
    report("3,002 bonds, a million paths", f"{after:.1f} s against {before:.1f} s", after / before, 3, True)
