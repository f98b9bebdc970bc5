"""Exact geometry of a belt on two pulleys, with D the large and d the small pitch diameter."""

import numpy as np

from drives.engine.arrays import Floats

HALF_PI = np.pi / 2


def belt_speed_m_s(diameter_mm: Floats, rpm: Floats | float) -> Floats:
    """v = π·d·n / 60000."""
    return np.pi * diameter_mm * rpm / 60000


def belt_length_mm(center_mm: Floats, large_mm: Floats, small_mm: Floats) -> Floats:
    """L = 2a·cos φ + π/2·(D + d) + φ·(D − d), with sin φ = (D − d) / 2a."""
    difference = large_mm - small_mm
    sine = difference / (2 * center_mm)
    spans = 2 * center_mm * np.sqrt(1 - sine**2)
    return spans + HALF_PI * (large_mm + small_mm) + np.arcsin(sine) * difference


def approximate_center_mm(length_mm: Floats, large_mm: Floats, small_mm: Floats) -> Floats:
    """The handbooks' quadratic: a = K + √(K² − (D − d)²/8), with K = L/4 − π/8·(D + d)."""
    k = length_mm / 4 - np.pi / 8 * (large_mm + small_mm)
    return k + np.sqrt(k**2 - (large_mm - small_mm) ** 2 / 8)


def center_mm(length_mm: Floats, large_mm: Floats, small_mm: Floats) -> Floats:
    """The centre distance at which a belt is taut, by Newton's method on `belt_length_mm`.

    The belt must reach round both pitch circles side by side; a NaN length gives NaN.
    """
    half_difference = (large_mm - small_mm) / 2
    free_half = (length_mm - HALF_PI * (large_mm + small_mm)) / 2
    center = approximate_center_mm(length_mm, large_mm, small_mm)
    for _ in range(40):
        sine = half_difference / center
        previous = center
        center = (free_half - np.arcsin(sine) * half_difference) / np.sqrt(1 - sine * sine)
        # The error that remains is of the order of this step's square.
        if not (np.abs(center - previous) > 1e-4).any():
            break
    return center


def wrap_angle_deg(center_mm: Floats, large_mm: Floats, small_mm: Floats) -> Floats:
    """On the small pulley: β = 180° − 2φ."""
    return 180 - 360 / np.pi * np.arcsin((large_mm - small_mm) / (2 * center_mm))


def span_mm(center_mm: Floats, large_mm: Floats, small_mm: Floats) -> Floats:
    """The free length of one span: a·cos φ."""
    return np.sqrt(center_mm**2 - ((large_mm - small_mm) / 2) ** 2)


def resultant_n(one_n: Floats, other_n: Floats, wrap_deg: Floats) -> Floats:
    """The vector sum of the two span forces on a pulley."""
    squared = one_n**2 + other_n**2 - 2 * one_n * other_n * np.cos(np.radians(wrap_deg))
    return np.sqrt(np.maximum(squared, 0))
