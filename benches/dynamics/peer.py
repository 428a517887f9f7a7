"""Times tdcpy on delay equations y' = A0 y(t) + A1 y(t - T).

Reads one as JSON, with a line Re s to search to the right of. Writes the rightmost root and
the seconds that it took.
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
    line: float


def solve(equation: Equation) -> dict[str, float]:
    matrices = np.stack([equation["now"], equation["delayed"]], axis=2)
    delays = np.array([0.0, equation["period"]])
    times: list[float] = []
    while len(times) < 20 and sum(times) < 1.0:
        start = time.perf_counter()
        root, _ = rightmost_root(np.eye(len(matrices)), matrices, delays, r=equation["line"])
        times.append(time.perf_counter() - start)
    return {"seconds": min(times), "growth": float(root.real), "frequency": abs(float(root.imag))}


if __name__ == "__main__":
    json.dump(solve(json.load(sys.stdin)), sys.stdout)
