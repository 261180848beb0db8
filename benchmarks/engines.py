"""One chain of 30 arithmetic rules in dg03, zen-engine and OpenFisca."""

import json
import re
import tempfile
from pathlib import Path

import numpy as np
import zen
from openfisca_core import entities, periods, simulations, taxbenefitsystems, variables

import dg03
from benchmarks.timing import best_times, report

INPUTS = ("a", "b", "c", "d")
_FORMS = ("{0} * {2} + 0.5", "({0} + {1}) / ({2} + 1.5)", "{0} / ({1} + {2})", "0.75 * {0} + {1}")
CHAIN = {}
for number in range(30):
    earlier = [*INPUTS, *CHAIN]
    CHAIN[f"r{number}"] = _FORMS[number % 4].format(earlier[-1], earlier[-3], INPUTS[number % 3])
LAST = list(CHAIN)[-1]
LIMIT = 22


def our_rules(has_criterion):
    data = {
        "format": 1,
        "inputs": {name: {"key": name} for name in INPUTS},
        "quantities": {
            name: {"formula": text, "source": "made up"} for name, text in CHAIN.items()
        },
    }
    if has_criterion:
        data["criteria"] = {"small": {"require": f"{LAST} <= {LIMIT}", "source": "made up"}}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "chain.yaml")
        path.write_text(json.dumps(data))
        return dg03.load_rules(path)


def zen_decision():
    expressions = [
        {"id": name, "key": name, "value": re.sub(r"\br\d+", r"$.\g<0>", text)}
        for name, text in CHAIN.items()
    ]
    nodes = [
        {"id": "in", "name": "in", "type": "inputNode"},
        {"id": "chain", "name": "chain", "type": "expressionNode"},
        {"id": "out", "name": "out", "type": "outputNode"},
    ]
    nodes[1]["content"] = {"expressions": expressions}
    edges = [
        {"id": a, "sourceId": a, "targetId": b} for a, b in (("in", "chain"), ("chain", "out"))
    ]
    return zen.ZenEngine().create_decision(json.dumps({"nodes": nodes, "edges": edges}))


def openfisca_system():
    design = entities.build_entity("design", "designs", "", is_person=True)
    system = taxbenefitsystems.TaxBenefitSystem([design])
    for name in (*INPUTS, *CHAIN):
        fields = {"value_type": float, "entity": design, "definition_period": periods.YEAR}
        if name in CHAIN:
            body = re.sub(r"[a-z]\d*", r"design('\g<0>', period)", CHAIN[name])
            fields["formula"] = eval(f"lambda design, period: {body}")
        system.add_variable(type(name, (variables.Variable,), fields))
    return system


def one_at_a_time(rules):
    rows = np.random.default_rng(0).uniform(1, 2, (2000, len(INPUTS))).tolist()
    designs, decision = [dict(zip(INPUTS, row, strict=True)) for row in rows], zen_decision()

    def ours():
        return [dg03.check({"format": 1} | design, rules).verdict for design in designs]

    def theirs():
        values = (decision.evaluate(design)["result"][LAST] for design in designs)
        return ["pass" if value <= LIMIT else "fail" for value in values]

    assert ours() == theirs()
    assert set(ours()) == {"pass", "fail"}
    own, peer = (1e6 * t / len(designs) for t in best_times(5, ours, theirs))
    times = f"{own:.0f} µs against {peer:.0f} µs"
    report("30 rules, one design at a time", f"{peer / own:.1f} × as fast as zen-engine", "", times)


def in_batches(rules):
    count, system = 10**6, openfisca_system()
    designs = dict(
        zip(INPUTS, np.random.default_rng(0).uniform(1, 2, (len(INPUTS), count)), strict=True)
    )

    def ours():
        return dg03.sweep({"format": 1}, rules=rules, designs=designs, show=LAST)[LAST]

    def theirs():
        simulation = simulations.SimulationBuilder().build_default_simulation(system, count)
        for name, values in designs.items():
            simulation.set_input(name, "2026", values)
        return simulation.calculate(LAST, "2026")

    np.testing.assert_allclose(ours(), theirs(), 1e-5)  # OpenFisca is float32
    own, peer = best_times(9, ours, theirs)
    times = f"{1e3 * own:.0f} ms against {1e3 * peer:.0f} ms"
    report(
        "30 rules on 1,000,000 designs", f"{peer / own:.2f} × as fast as OpenFisca", "≥ 1", times
    )


def main():
    one_at_a_time(our_rules(has_criterion=True))
    in_batches(our_rules(has_criterion=False))


if __name__ == "__main__":
    main()
