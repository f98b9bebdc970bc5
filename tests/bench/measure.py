"""Timing and memory, and the search that the figures are about."""

import gc
import statistics
import time
import tracemalloc

WIDE = {
    "power_kw": 3,
    "driver_rpm": 1450,
    "driven_rpm": 725,
    "driven_rpm_tolerance_pct": 10,
    "load_class": "medium",
    "center_min_mm": 200,
    "center_max_mm": 1500,
}


def medians_ms(*calls, rounds=15):
    """The median time of each call after one warm-up. They take turns, so noise hits all alike."""
    times = [[] for _ in calls]
    for _ in range(rounds + 1):
        for call, own in zip(calls, times, strict=True):
            start = time.perf_counter()
            call()
            own.append(1000 * (time.perf_counter() - start))
    return [statistics.median(own[1:]) for own in times]


def memory_mb(call):
    """The most that a call allocates at once, NumPy's arrays included."""
    gc.collect()
    tracemalloc.start()
    try:
        call()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()
