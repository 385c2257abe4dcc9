"""The script of an engineer who cares for speed: Polars reads, SciPy filters and finds the spectrum, and Numba counts.

It checks and stores nothing. Usage: rival.py ROAD.csv [CUT-OFF IN HZ]. It prints each gauge's figures as JSON.
"""
import json
import sys

import numba
import numpy as np
import polars as pl
from scipy import signal

MODULUS, STRENGTH, AMPLITUDE, CYCLES, SLOPE = 206e9, 1400e6, 300e6, 1e6, 6


@numba.njit(cache=True)
def damage_of(a, b):
    mean = max(0.0, (a + b) / 2)
    return (abs(b - a) / 2 / (1 - mean / STRENGTH) / AMPLITUDE) ** SLOPE / CYCLES


@numba.njit(cache=True)
def count(stress):
    """Miner's sum by the four-point rainflow method and Goodman's line. The residue counts as half cycles."""
    stack = np.empty(len(stress))
    stack[0], size, damage = stress[0], 1, 0.0
    for value in stress[1:]:
        if value == stack[size - 1]:
            continue
        if size < 2 or (value > stack[size - 1]) != (stack[size - 1] > stack[size - 2]):
            size += 1
        stack[size - 1] = value
        while size >= 4:
            inner = abs(stack[size - 2] - stack[size - 3])
            if inner > abs(value - stack[size - 2]) or inner > abs(stack[size - 3] - stack[size - 4]):
                break
            damage += damage_of(stack[size - 3], stack[size - 2])
            size -= 2
            stack[size - 1] = value
    for index in range(size - 1):
        damage += damage_of(stack[index], stack[index + 1]) / 2
    return damage


table = pl.read_csv(sys.argv[1])
time = table[:, 0]
rate = (len(time) - 1) / (time[-1] - time[0])
sections = signal.butter(4, float(sys.argv[2]), fs=rate, output="sos") if len(sys.argv) > 2 else None
figures = []
for name in table.columns[1:]:
    stress = table[name].to_numpy() * (MODULUS * 1e-6)
    if sections is not None:
        stress = signal.sosfiltfilt(sections, stress)
    frequencies, power = signal.welch(stress, rate, nperseg=8192)
    figures.append({
        "min": stress.min(), "max": stress.max(), "mean": stress.mean(), "deviation": stress.std(),
        "frequency": frequencies[power.argmax()], "damage": count(stress),
    })
print(json.dumps(figures))
