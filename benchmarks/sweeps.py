"""A million designs against plain NumPy, and how the time grows with designs and rows."""

import os
from functools import partial

import numpy as np
import yaml

import dg03
from benchmarks import by_hand
from benchmarks.timing import best_times, peak_megabytes, report
from dg03 import bundled

SPEC = bundled.SPECS / "pitch-eight-point.yaml"
# With these, every criterion applies and can be decided.
COMPLETE = {
    "drive_torque": "15 kNm",
    "bolts.count": 54,
    "bolts.preload": "150 kN",
    "confirmed.bolting": "assumed",
    "lubrication.regreasing_swing": "45 deg",
    "lubrication.regreasing_interval": "12 h",
}


def random_designs(count):
    random = np.random.default_rng(0)
    D, d_m = random.uniform(22, 70, count), random.uniform(900, 2500, count)
    return {
        "bearing.ball_diameter [mm]": D,
        "bearing.pitch_diameter [mm]": d_m,
        "bearing.balls_per_row": np.floor(np.pi * d_m / D * random.uniform(0.6, 1.02, count)),
        "bearing.contact_angle [deg]": random.uniform(45, 60, count),
        "bearing.conformity": random.uniform(0.515, 0.54, count),
        "bearing.case_depth [mm]": random.uniform(2, 8, count),
    }


def sweep(designs, spec=SPEC, rules="dg03-2009", **options):
    return dg03.sweep(
        spec, rules=rules, designs=designs, overrides=COMPLETE, strict=True, **options
    )


def require_same_answers(designs):
    theirs = by_hand.utilisations(*designs.values())
    ours = sweep(designs, show=list(theirs))
    verdict, governing, highest = by_hand.sweep(*designs.values())
    np.testing.assert_array_equal(ours["verdict"], verdict)
    possible = verdict != "impossible"
    np.testing.assert_array_equal(ours["governing"][possible], governing[possible])
    for name, values in (*theirs.items(), ("utilisation", highest)):
        np.testing.assert_allclose(ours[name][possible], values[possible], 1e-9, err_msg=name)


def _with_rows(times):
    data = yaml.safe_load(SPEC.read_text(encoding="utf-8"))
    for row in data["duty_cycle"]:
        row["time"] = f"{float(row['time'].split()[0]) / times} %"
    return dg03.load_spec(data | {"duty_cycle": [dict(r) for r in data["duty_cycle"] * times]})


def one_design(rules):
    spec = yaml.safe_load(SPEC.read_bytes())
    designs = random_designs(200)
    # An optimiser changes a value with each call.
    specs = [
        spec | {"bearing": spec["bearing"] | {"case_depth": f"{depth} mm"}}
        for depth in designs["bearing.case_depth [mm]"]
    ]
    singles = np.array(list(designs.values())).T[:, :, None]
    ours, theirs = best_times(
        7,
        lambda: [dg03.check(each, rules).verdict for each in specs],
        lambda: [by_hand.sweep(*each) for each in singles],
    )
    times = f"{1e3 * ours / len(specs):.1f} ms against {1e3 * theirs / len(specs):.2f} ms"
    report("`dg03.check(mapping, rules).verdict`", f"{ours / theirs:.1f} × NumPy's time", "", times)


def main():
    rules, million = dg03.load_rules(), random_designs(10**6)
    one_design(rules)
    require_same_answers(million)
    tenth = {key: values[: 10**5] for key, values in million.items()}
    ours, theirs, fewer = best_times(
        5,
        partial(sweep, million, rules=rules),
        partial(by_hand.sweep, *million.values()),
        partial(sweep, tenth, rules=rules),
    )
    times = f"{ours:.2f} s against {theirs:.2f} s"
    report(
        "`dg03-2009` on 1,000,000 designs", f"{ours / theirs:.2f} × NumPy's time", "≤ 0.5", times
    )
    ranges = ["ball_diameter=30 mm:50 mm:1000", "pitch_diameter=900 mm:2500 mm:10000"]
    flags = [part for each in ranges for part in ("--vary", f"bearing.{each}")]
    peak = peak_megabytes("sweep", SPEC, *flags, "--jobs", 1, "-o", os.devnull)
    report(
        "1,000,000 designs against 100,000",
        f"{ours / fewer:.1f} × the time",
        "≤ 11; < 500 MB",
        f"`dg03 sweep` peaks at {peak:.0f} MB on 10,000,000",
    )
    few = {key: values[:20_000] for key, values in million.items()}
    long, short = best_times(3, *(partial(sweep, few, _with_rows(n), rules) for n in (100, 10)))
    times = f"{long:.2f} s on 20,000 designs"
    report("600 duty-cycle rows against 60", f"{long / short:.1f} × the time", "≤ 11", times)


if __name__ == "__main__":
    main()
