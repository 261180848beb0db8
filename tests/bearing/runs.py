"""Small runs in each format, and the real ones where they are at hand."""

import numpy as np
import pytest

from dg03.language.entries import Constant
from tests.support import ROOT, example_data, rules

REAL = ROOT.parent / "shared" / "runs"
needs_real_runs = pytest.mark.skipif(
    not REAL.is_dir(), reason="the sample runs are not beside the checkout"
)


def limits_of(kind):
    """A record of the bundled rules' constants, as the readers make it."""
    return kind(*(rules().get(name, Constant).value for name in kind.__struct_fields__))


def sine_run(**changes):
    """A minute of 12 swings of 4 deg, under loads of 50 kN, 100 kN and 500 kNm."""
    time = np.linspace(0, 60, 1201)
    steady = np.ones_like(time)
    channels = {
        "Time": ("s", time),
        "Wind1VelX": ("m/s", 9 * steady),
        "BldPitch1": ("deg", 2 * np.cos(2 * np.pi * time / 5)),
        "RootFxc1": ("kN", 30 * steady),
        "RootFyc1": ("kN", -40 * steady),
        "RootFzc1": ("kN", 100 * steady),
        "RootMxc1": ("kN-m", 300 * steady),
        "RootMyc1": ("kN-m", 400 * steady),
    }
    for name, change in changes.items():
        if change is None:
            del channels[name]
        else:
            unit, values = change
            channels[name] = (unit, steady * (values(time) if callable(values) else values))
    return channels


def columns(channels):
    return np.array([values for _, values in channels.values()]).T


def fast_text(channels):
    lines = [
        "",
        "Made up",
        "",
        "\t".join(channels),
        "\t".join(f"({u})" for u, _ in channels.values()),
    ]
    lines += ["\t".join(f"{value:14.7E}" for value in row) for row in columns(channels)]
    return ("\n".join(lines) + "\n").encode("latin-1")


def csv_text(channels, delimiter=",", mark="."):
    lines = [delimiter.join(f"{name} [{unit}]" for name, (unit, _) in channels.items())]
    lines += [
        delimiter.join(f"{v:.8g}".replace(".", mark) for v in row) for row in columns(channels)
    ]
    return "\n".join(lines).encode()


def pitch_spec(duty_cycle, **more):
    return example_data("pitch-eight-point") | {"duty_cycle": duty_cycle} | more
