"""Made-up simulation output, for the example, the tests and the benchmarks.

`python -m benchmarks.synthetic_runs` writes the example's runs again.
"""

import struct
from functools import partial

import numpy as np

from dg03 import bundled


def pitch_run(wind, seed, duration=600, step=0.1, spare_channels=0, blades=1, state="production"):
    """A run that looks like a 1.5 MW turbine's: {name: (unit, values)}, starting with Time.

    The state is production, idling, or a stop in which the blades feather after 15 s.
    """
    random = np.random.default_rng(seed)
    time = np.arange(round(duration / step) + 1) * step

    def turbulence():
        frequencies = np.geomspace(0.005, 0.4, 24)[:, None]
        waves = np.sin(2 * np.pi * frequencies * time + random.uniform(0, 7, frequencies.shape))
        signal = (waves * frequencies**-0.5).sum(0)
        return (signal - signal.mean()) / signal.std()

    feathered = {"production": 0 * time, "idling": 1 + 0 * time, "stop": (time - 15) / 12}[state]
    feathered = feathered.clip(0, 1)
    turning = 1 - feathered
    speed = wind * (1 + 0.1 * turbulence())
    thrust = np.minimum((speed / 11) ** 2, 11 / np.maximum(speed, 1)) + 0.04 * turbulence()
    thrust = turning * thrust + feathered * (speed / 60) ** 2
    pitch = turning * 6.5 * np.sqrt(np.maximum(speed - 11, 0)) + feathered * 90
    channels = {"Time": ("s", time), "Wind1VelX": ("m/s", speed)}
    for blade in range(1, blades + 1):
        azimuth = 2 * np.pi * (0.3 * step * (np.cumsum(turning) - turning) + (blade - 1) / 3)
        spin = 300 * turning**2 * min(wind / 11, 1) ** 2
        channels |= {
            f"BldPitch{blade}": ("deg", pitch),
            f"RootFxc{blade}": ("kN", 60 * thrust),
            f"RootFyc{blade}": ("kN", 45 * np.sin(azimuth)),
            f"RootFzc{blade}": ("kN", spin + 50 * np.cos(azimuth)),
            f"RootMxc{blade}": ("kN-m", 120 * thrust - 480 * np.sin(azimuth)),
            f"RootMyc{blade}": ("kN-m", 1200 * thrust),
        }
    return channels | {f"Spare{n}": ("-", speed + n) for n in range(spare_channels)}


def outb(channels, kind=2):
    """The bytes of an OpenFAST binary file of that id."""
    length = 12 if kind == 4 else 10
    time, *columns = (values for _, values in channels.values())
    data = np.array(columns, float).T
    head = struct.pack("<h", kind) + (struct.pack("<h", length) if kind == 4 else b"")
    head += struct.pack("<ii", len(columns), len(time))
    times = (1000, -5) if kind == 1 else (time[0], (time[-1] - time[0]) / (len(time) - 1))
    head += struct.pack("<dd", *times)
    if kind != 3:
        span = np.ptp(data, axis=0)
        scale = (65_000 / np.where(span > 0, span, 65_000)).astype("<f4")
        offset = (-32_500 * (span > 0) - scale * data.min(0)).astype("<f4")
        head += scale.tobytes() + offset.tobytes()
        data = np.round(data * scale + offset)
    description = b"Synthetic: made up by dg03, and not the output of any simulation"
    head += struct.pack("<i", len(description)) + description
    labels = [*channels, *(f"({unit})" for unit, _ in channels.values())]
    head += "".join(label.ljust(length)[:length] for label in labels).encode("latin-1")
    if kind == 1:
        head += np.round(time * 1000 - 5).astype("<i4").tobytes()
    return head + data.astype("<f8" if kind == 3 else "<i2").tobytes()


def example_runs(first_seed=0):
    run = partial(pitch_run, blades=3)
    runs = {"gust": run(11, first_seed + 1, 150, step=0.25)}
    for wind in range(3, 26, 2):
        runs[f"production-{wind:02}ms"] = run(wind, first_seed + wind, 130, step=0.25)
        runs[f"idling-{wind:02}ms"] = run(wind, first_seed + wind, 60, step=1, state="idling")
    for wind in (4, 11, 25):
        runs[f"stop-{wind:02}ms"] = run(wind, first_seed + wind, 40, step=0.25, state="stop")
    return runs


def main():
    folder = bundled.SPECS / "simulated" / "synthetic"
    folder.mkdir(exist_ok=True)
    for name, run in example_runs().items():
        (folder / f"{name}.outb").write_bytes(outb(run))


if __name__ == "__main__":
    main()
