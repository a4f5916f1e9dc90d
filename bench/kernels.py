"""Kernels on one thread, each right beside its NumPy baseline."""
import re
import sys

from harness import HOME, NAMES, Harness, execute, report

SCALAR = "-jvmArgsAppend=-Dtailrisk.vectors=false"
VARIANTS: dict[str, tuple[float, dict[str, object]]] = {
    "eleven factors": (50, {"factorModel": {"type": "MULTI_FACTOR", "sectorLoading": 0.3}}),
    "t copula": (50, {"factorModel": {"copula": "STUDENT_T", "degreesOfFreedom": 5}}),
    "beta recovery": (35, {"stochasticRecovery": {"corrWithFactor": -0.25, "distribution": {"stdev": 0.2}}}),
}


def compare(work: str, ours: float, theirs: float, target: float) -> None:
    report(work, f"{ours / 1e6:,.1f} against {theirs / 1e6:,.1f} million/s", ours / theirs, target)


def credit(harness: Harness) -> None:
    book = harness.book()
    for years, target in ((5, 28), (1, 100)):
        ours = NAMES * harness.kernel(harness.job(book, horizons=[f"{years}Y"]))
        baseline = harness.numpy_credit(book, years)
        compare(f"Credit, {years}Y", ours, baseline, target)
    for label, (goal, keys) in VARIANTS.items():
        compare(f"Credit, 1Y, {label}", NAMES * harness.kernel(harness.job(book, **keys)), baseline, goal)
    risky = harness.work / "risky.csv"
    risky.write_text(re.sub(r",[\d.]+(,[\d.]+)$", r",0.3\1", book.read_text(), flags=re.MULTILINE))
    compare("Credit, 1Y, every PD 30%", NAMES * harness.kernel(harness.job(risky)), harness.numpy_credit(risky, 1), 10)
    small = harness.book(125)
    compare("Credit, 1Y, 125 names", 125 * harness.kernel(harness.job(small)), harness.numpy_credit(small, 1), 60)


def precision(harness: Harness) -> None:
    def seconds(**keys: object) -> list[float]:
        job = harness.job(harness.book(), **keys)
        return [float(word) for word in harness.java("tailrisk.benchmark.PrecisionBenchmark", job).output.split()]

    plain, _ = seconds(paths=3e6)
    weighted, pilot = seconds(paths=1e5, confidence=[0.9997], importanceSampling=True)
    figures = f"{plain:.2f} s, {weighted:.3f} s, set-up {pilot:.1f} s"
    report("ES 99.97% to 1%: plain against weighted paths", figures, plain / weighted, 20)


def market(harness: Harness) -> None:
    job, baseline = HOME / "bench/market.json", harness.numpy(harness.tools / "numpy_peer.py", "market")
    compare("Market", 360 * harness.kernel(job), baseline, 7)
    compare("Market, without the Vector API", 360 * harness.kernel(job, SCALAR), baseline, 7)


def revaluation(harness: Harness) -> None:
    peer, book = HOME / "bench/numpy_bonds.py", harness.work / "bonds.csv"
    for bonds in (1000, 10_000):
        book.write_text(execute(sys.executable, peer, "book", bonds).output)
        ours = bonds * harness.kernel(HOME / "bench/bonds.json", "-p", f"portfolio={book}")
        compare(f"Revaluation, {bonds:,} bonds", ours, harness.numpy(peer, "rate", book), 12)


def run(harness: Harness) -> None:
    for part in (credit, precision, market, revaluation):
        part(harness)
