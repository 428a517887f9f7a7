"""Times tdcpy on delay equations y' = A0 y(t) + A1 y(t - T).

Reads a JSON list of {now, delayed, period} and writes a list of {seconds, growth, frequency} for the rightmost roots.
"""

import json
import sys
import time
from typing import TypedDict

import numpy as np
from tdcpy.stability.characteristic_roots import rightmost_root


class Equation(TypedDict):
    now: list[list[float]]
    delayed: list[list[float]]
    period: float


def solve(equation: Equation) -> dict[str, float]:
    matrices = np.stack([equation["now"], equation["delayed"]], axis=2)
    delays = np.array([0.0, equation["period"]])
    times: list[float] = []
    while len(times) < 20 and sum(times) < 1.0:
        start = time.perf_counter()
        root, _ = rightmost_root(np.eye(len(matrices)), matrices, delays, r=0.0)
        times.append(time.perf_counter() - start)
    return {"seconds": min(times), "growth": float(root.real), "frequency": abs(float(root.imag))}


if __name__ == "__main__":
    json.dump([solve(equation) for equation in json.load(sys.stdin)], sys.stdout)
