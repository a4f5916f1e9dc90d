"""Whole commands. Pinning to cores needs Linux's taskset."""
import statistics

from harness import HOME, NAMES, Harness, report

SAMPLE = HOME / "jobs/credit-loss.json"
ONE_CORE, TWO_CORES = ("taskset", "-c", "0"), ("taskset", "-c", "0,1")


def start_up(harness: Harness) -> None:
    def bare() -> float:
        return harness.java("tailrisk.benchmark.BareSparkJob", harness.work / "bare").seconds

    # The first run records the classes.
    harness.command(SAMPLE)
    rounds = [(harness.command(SAMPLE).seconds, harness.command(SAMPLE, TAILRISK_CLASS_SHARING="off").seconds, bare())
              for _ in range(3)]
    shared, unshared, least = (statistics.median(times) for times in zip(*rounds))
    for label, ours in (("Sample job", shared), ("Without class sharing", unshared)):
        report(f"{label} against a bare Spark job", f"{ours:.1f} s against {least:.1f} s", ours / least, 1.3, True)


def large_book(harness: Harness) -> None:
    paths = 30_000_000
    job = harness.job(harness.book(), paths=paths)
    baseline = 2 * harness.numpy_credit(harness.book(), 1)
    two = harness.command(job, before=TWO_CORES).seconds
    ours = NAMES * paths / two
    figures = f"{ours / 1e6:,.0f} against {baseline / 1e6:,.0f} million/s"
    report(f"30 million paths, two cores, {two:.0f} s", figures, ours / baseline, 25)
    one = harness.command(job, before=ONE_CORE).seconds
    report("Two cores against one", f"{two:.0f} s against {one:.0f} s", one / two, 1.8)


def small_book(harness: Harness) -> None:
    paths = 100_000_000
    job = harness.job(harness.book(125), paths=paths)
    kernel, whole = paths / harness.kernel(job), harness.command(job).cpu_seconds
    report("125 names, 1e8 paths: the kernel's share of CPU", f"{kernel:.1f} s of {whole:.1f} s", kernel / whole, 0.5)


def run(harness: Harness) -> None:
    for part in (start_up, small_book, large_book):
        part(harness)
