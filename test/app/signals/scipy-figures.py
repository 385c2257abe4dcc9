"""Prints scipy-figures.json: python3 scipy-figures.py > scipy-figures.json"""
import json

import numpy as np
import scipy
from scipy import signal

RATE = 500
index = np.arange(150_000)
time = index / RATE
# The same generated signal as in signals.ts.
road = (300 + 80 * np.sin(2 * np.pi * 12.1 * time) + 50 * np.sin(2 * np.pi * 1.4 * time + 1)
        + 20 * ((index * index * 7919 + index * 104729) % 10007 / 10007 - 0.5))

places = [0, 1, 7, 500, 65_535, 65_536, 131_072, 149_990, 149_999]
filters = [
    {"cutoff": cutoff, "order": order,
     "values": signal.sosfiltfilt(signal.butter(order, cutoff, fs=RATE, output="sos"), road)[places].tolist()}
    for cutoff, order in [(30, 4), (5, 2), (0.2, 8), (240, 6)]
]
lines = [0, 1, 11, 12, 99, 100, 1000, 2048]
_, density = signal.welch(road, RATE, "hann", nperseg=4096, noverlap=2096, detrend="linear")
peaks, _ = signal.find_peaks(road, prominence=road.std())

print(json.dumps({
    "scipy": scipy.__version__,
    "places": places,
    "filters": filters,
    "welch": {"length": 4096, "hop": 2000, "lines": lines, "density": density[lines].tolist()},
    "statistics": {"min": road.min(), "max": road.max(), "mean": road.mean(), "deviation": road.std(),
                   "rms": np.sqrt(np.mean(road**2))},
    "peaks": len(peaks),
}, indent=2))
