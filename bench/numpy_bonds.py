#!/usr/bin/env python3
"""The baseline for revaluation: bench/bonds.json in vectorised single-thread NumPy.

usage: numpy_bonds.py book BONDS             prints a book of coupon bonds, one issuer each
       numpy_bonds.py rate BOOK.csv          prints bond-paths a second for total, market-only and credit-only values
       numpy_bonds.py values BOOK.csv PATHS  prints those three values of each path
"""
import sys
import time
from pathlib import Path
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

Floats: TypeAlias = NDArray[np.float64]

DATA = Path(__file__).resolve().parent.parent / "notebooks-data"
RATINGS = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC"]
R0, KAPPA, THETA, SIGMA = 0.03, 0.2, 0.035, 0.01
NODES = np.arange(0.0, 15.0)
BATCH = 32


def print_book(bonds: int) -> None:
    rng = np.random.default_rng(1)
    print("entity,rating,type,notional,recovery,maturity,coupon,beta")
    for bond in range(bonds):
        rating = rng.choice(RATINGS, p=[0.02, 0.06, 0.20, 0.32, 0.24, 0.14, 0.02])
        print(f"N{bond:06d},{rating},bond,{np.exp(13 + rng.standard_normal()):.0f},{rng.uniform(0.3, 0.6):.3f},"
              f"{rng.integers(400, 15 * 365)}D,{rng.uniform(0.02, 0.07):.4f},{rng.uniform(0.25, 0.55):.3f}")


def bond_prices(rates: Floats, tenors: Floats) -> Floats:
    slope = (1 - np.exp(-KAPPA * tenors)) / KAPPA
    level = (THETA - SIGMA**2 / (2 * KAPPA**2)) * (slope - tenors) - SIGMA**2 * slope**2 / (4 * KAPPA)
    return np.exp(level - np.multiply.outer(rates, slope))


def node_weights(rows: list[list[str]]) -> Floats:
    """By bond, state (default last) and node. Flows go linearly onto yearly nodes; node 0 is cash."""
    spreads = np.loadtxt(DATA / "sample-spreads.csv", delimiter=",", skiprows=1, usecols=range(1, 6),
                         converters=dict.fromkeys(range(1, 6), lambda cell: float(cell[:-2]) / 1e4))
    knots = np.array([0, 1, 3, 5, 10, 30.0])
    integrals = np.hstack([np.zeros((7, 1)), spreads * knots[1:]])
    weights = np.zeros((len(rows), 8, len(NODES)))
    for bond, row in enumerate(rows):
        notional, recovery, coupon = float(row[3]), float(row[4]), float(row[6])
        times = np.arange(int(row[5][:-1]) / 365, 0, -1.0)
        flows = notional * (coupon + (times == times[0]))
        tenors = np.maximum(times - 1, 0)
        shares = np.maximum(0, 1 - np.abs(np.subtract.outer(tenors, NODES)))
        shares *= bond_prices(np.array(R0), tenors)[:, None] / bond_prices(np.array(R0), NODES)
        for rating in range(7):
            weights[bond, rating] = (flows * np.exp(-np.interp(tenors, knots, integrals[rating]))) @ shares
        # A default keeps the coupon that was paid before it, here on average over its time.
        weights[bond, 7, 0] = notional * (recovery + coupon * (1 - times[-1]))
    return weights


def simulate(book: str, paths: int) -> tuple[Floats, float]:
    """The total, market-only and credit-only values by path, and the seconds that the paths took."""
    rows = [line.split(",") for line in Path(book).read_text().splitlines()[1:]]
    bonds = len(rows)
    start = np.array([RATINGS.index(row[1]) for row in rows])
    beta = np.array([float(row[7]) for row in rows], "f")
    matrix = np.loadtxt(DATA / "sample-transitions.csv", delimiter=",", skiprows=1, usecols=range(1, 9))
    edges = ndtri(np.hstack([np.zeros((8, 1)), np.cumsum(matrix, axis=1)[:, :7].clip(0, 1), np.ones((8, 1))]))
    edges = edges[start].astype("f")
    low, high = edges[np.arange(bonds), start], edges[np.arange(bonds), start + 1]
    weights = node_weights(rows)
    held = weights[np.arange(bonds), start]
    changes = (weights - held[:, None]).reshape(-1, len(NODES))
    whole, on_todays, residual = held.sum(axis=0), changes @ bond_prices(np.array(R0), NODES), np.sqrt(1 - beta**2)

    rng = np.random.Generator(np.random.SFC64(1))
    kept = np.exp(-KAPPA)
    latent, values = np.empty((BATCH, bonds), "f"), np.empty((paths // BATCH, 3, BATCH))
    unchanged = whole @ bond_prices(np.array(R0), NODES)
    began = time.perf_counter()
    for batch in values:
        shocks = SIGMA * np.sqrt((1 - kept**2) / (2 * KAPPA)) * rng.standard_normal(BATCH)
        prices = bond_prices(THETA + (R0 - THETA) * kept + shocks, NODES)
        rng.standard_normal(out=latent, dtype="f")
        latent *= residual
        latent += beta * rng.standard_normal((BATCH, 1), dtype="f")
        # Only the bonds that migrate are valued again.
        moved = np.flatnonzero((latent < low) | (latent >= high))
        path, bond = np.divmod(moved, bonds)
        state = 8 * bond + (latent.ravel()[moved, None] >= edges[bond, 1:8]).sum(axis=1)
        batch[1] = prices @ whole
        batch[0] = batch[1] + np.bincount(path, np.einsum("ij,ij->i", changes[state], prices[path]), BATCH)
        batch[2] = unchanged + np.bincount(path, on_todays[state], BATCH)
    seconds = time.perf_counter() - began
    return values.transpose(0, 2, 1).reshape(-1, 3), seconds


def rate(book: str, bond_paths: int = 100_000_000) -> float:
    bonds = len(Path(book).read_text().splitlines()) - 1
    values, seconds = simulate(book, bond_paths // bonds)
    return len(values) * bonds / seconds


if __name__ == "__main__":
    if sys.argv[1] == "book":
        print_book(int(sys.argv[2]))
    elif sys.argv[1] == "values":
        np.savetxt(sys.stdout, simulate(sys.argv[2], int(sys.argv[3]))[0], delimiter=",")
    else:
        print(f"{rate(sys.argv[2]):.4g}")
