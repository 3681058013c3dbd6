"""What each part of `auto` earns, and whether other constants would do better, on training instances only.

    python -m benchmarks.auto.tune parts data.csv runs.csv

A study changes several constants at once, in a two-level orthogonal design. Each run thus tells something
about every constant. A run's *rank* is the share of the published runs of four strong methods that beat it,
so lower is better. A study without such opponents ranks a run among its own runs. The runs are kept in the
last file, and only the missing ones are made.
"""

import argparse
import csv
import math
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import hadamard

from benchmarks.common import print_header, print_row
from benchmarks.kept_runs import Runs, read_runs
from benchmarks.original.published_runs import Published, read_published, share_better
from hyflex.competition import Evaluator, chesc2011
from instances.vrp.generators import clustered, scattered

Changes = dict[str, Any]  # fields of `Constants`


class Study(NamedTuple):
    """What is changed, the arguments of the `Evaluator`, and the published methods that rank a run.

    Without opponents, a run is ranked among the study's own runs.
    """

    factors: dict[str, Changes]
    terms: dict[str, Any]
    opponents: tuple[str, ...] = ()


NEVER = 1e99
_PARTS: dict[str, Changes] = {
    "no race": {"least_to_race": NEVER},
    "no restarts": {"restarts_until": 0},
    "no reheating": {"reheating": 1},
    "no return to the best": {"most_drift": NEVER, "return_at": 1},
    "no skipping of local searches": {"rest_per_failure": 0},
    "no crossovers": {"mates": 0},
    "no pairs of perturbations": {"draws_before_pair": NEVER},
    "no learning of the intensity": {"intensities": (0.2,)},
    "no learning of the depth": {"depths": (0.3,)},
    "no credit for records": {"record_exponent": 0},
    "no credit for mobility and speed": {"mobility_exponent": 0, "speed_exponent": 0},
    "no doubt": {"doubt": 0},
    "no forgetting": {"memory": 1},
    "a descent after any damage": {"most_damage": NEVER},
    "no cooling": {"first_temperature": 0.6, "last_temperature": 0.6},
}
# The study "parts" shows no effect of these seven, so further studies look closer.
_FOR_LONG_RUNS = ("no race", "no restarts", "no crossovers")
_SMALL = ("no credit for records", "no forgetting", "no learning of the depth", "no return to the best")
_VALUES: dict[str, Changes] = {
    "hotter at first": {"first_temperature": 1.8},
    "hotter at last": {"last_temperature": 0.25},
    "more weight for mobility": {"mobility_exponent": 0.9},
    "less weight for speed": {"speed_exponent": 0.4},
    "more doubt": {"doubt": 3},
    "longer rests": {"rest_per_failure": 1.5},
    "earlier restarts": {"patience": 0.7},
}
_ON_THE_CLOCK = {"instances": "hyflex-train", "clock": "hyflex", "runs": 1}
_ON_A_LONG_BUDGET = {
    "domains": ["tsp", "vrp"],
    "instances": {
        "tsp": ["clustered:300:11", "clustered:800:12", "clustered:1600:13"],
        "vrp": [0, 4, "random:100:14"],
    },
    "time_limit": 15,
    "runs": 3,
}
_ON_LONG_ROUTES = {"domains": ["vrp"], "instances": [0, 3], "time_limit": 6, "runs": 20}
_ON_MANY_LONG_ROUTES = {
    "domains": ["vrp"],
    "instances": [
        generate(1000, seed, capacity=1000, horizon=1000, window=120)
        for generate, seed in ((scattered, 23), (clustered, 24))
    ],
    "time_limit": 5,
    "runs": 8,
}
_OPPONENTS = ("Adap-HH", "EPH", "FS-ILS", "NR-FS-ILS")


def _only(*parts: str) -> dict[str, Changes]:
    return {part: _PARTS[part] for part in parts}


def _combined(factors: dict[str, Changes], chosen: Iterable[str]) -> Changes:
    return {name: value for factor in chosen for name, value in factors[factor].items()}


_NO_SMALL_PARTS = _combined(_PARTS, _SMALL)
STUDIES = {
    "parts": Study(_PARTS, _ON_THE_CLOCK, _OPPONENTS),
    "values": Study(_VALUES, _ON_THE_CLOCK, _OPPONENTS),
    "small-parts": Study({"no small parts": _NO_SMALL_PARTS}, _ON_THE_CLOCK | {"runs": 3}, _OPPONENTS),
    "long-runs": Study(_only(*_FOR_LONG_RUNS, *_SMALL), _ON_A_LONG_BUDGET),
    "crossovers-100": Study(_only("no crossovers"), _ON_LONG_ROUTES),
    "crossovers-1000": Study(_only("no crossovers"), _ON_MANY_LONG_ROUTES),
}
_COLUMNS = ("changes", "domain", "instance", "best_value")
_VARIANT = """
import hyperheuristics
from hyperheuristics.auto.constants import Constants

class Variant(hyperheuristics.Auto):
    _constants = Constants(**{changes!r})

    def solve(self, problem):
        super().solve(problem)
"""


def design(factors: list[str]) -> list[list[str]]:
    """The factors that each variant changes. Any two are changed together in a quarter of the variants."""
    signs = hadamard(2 ** math.ceil(math.log2(len(factors) + 1)))[:, 1:]
    return [[factor for factor, sign in zip(factors, row, strict=False) if sign < 0] for row in signs]


def kept_runs(path: Path) -> Runs:
    return read_runs(path) if path.exists() else []


def run_missing(study: Study, path: Path) -> None:
    made = {run["changes"] for run in kept_runs(path)}
    missing = [factors for factors in design(list(study.factors)) if ";".join(factors) not in made]
    if not missing:
        return
    if not made:
        path.write_text(",".join(_COLUMNS) + "\n", "utf-8")
    with Evaluator(**study.terms, real_time_limit=600) as evaluator:
        for factors in missing:
            changes = _combined(study.factors, factors)
            result = evaluator.evaluate(_VARIANT.format(changes=changes))
            if not result.ok:
                raise SystemExit(result.feedback)
            with path.open("a", encoding="utf-8", newline="") as file:
                rows = ((";".join(factors), run.domain, run.instance, run.best_value) for run in result.runs)
                csv.writer(file, lineterminator="\n").writerows(rows)


def rank(run: dict[str, str], runs: Runs, study: Study, published: Published) -> float:
    domain, instance = run["domain"], run["instance"]
    if study.opponents:
        theirs = [each for name in study.opponents for each in published[domain, int(instance), name]]
    else:
        theirs = [float(each["best_value"]) for each in runs if each["instance"] == instance]
    return share_better(float(run["best_value"]), theirs, exact=False)


def effects(factors: list[str], runs: Runs, ranks: list[float]) -> tuple[np.ndarray, float]:
    """How much each factor adds to the rank, by least squares, and the standard error of such an effect."""
    instances = sorted({run["instance"] for run in runs})
    terms = np.array(
        [
            [each in run["changes"].split(";") for each in factors]
            + [run["instance"] == each for each in instances]
            for run in runs
        ],
        float,
    )
    fit = np.linalg.lstsq(terms, ranks)[0]
    variance = np.sum((ranks - terms @ fit) ** 2) / (len(runs) - len(fit))
    return fit[: len(factors)], math.sqrt(variance * np.linalg.pinv(terms.T @ terms)[0, 0])


def print_effects(runs: Runs, study: Study, published: Published) -> None:
    factors = sorted({each for run in runs for each in run["changes"].split(";") if each})
    by_domain, errors = [], []
    domains = [each for each in chesc2011.domains() if any(run["domain"] == each for run in runs)]
    for domain in domains:
        own = [run for run in runs if run["domain"] == domain]
        found, error = effects(factors, own, [rank(run, own, study, published) for run in own])
        by_domain.append(found)
        errors.append(error)
    table = np.column_stack([*by_domain, np.mean(by_domain, axis=0)])
    errors.append(math.hypot(*errors) / len(errors))
    print_header("change", *domains, "mean")
    for factor, row in zip(factors, table, strict=True):
        cells = zip(row, errors, strict=True)
        print_row(
            factor, *(f"**{each:+.2f}**" if abs(each) > 2 * se else f"{each:+.2f}" for each, se in cells)
        )
    print_row("standard error", *(f"{each:.2f}" for each in errors))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("study", choices=STUDIES)
    parser.add_argument("published", type=Path, help="the runs of Adriaensen, Ochoa and Nowé (2015)")
    parser.add_argument("runs", type=Path)
    parser.add_argument("--print-only", action="store_true", help="make no runs")
    arguments = parser.parse_args()
    study, published = STUDIES[arguments.study], read_published(arguments.published)
    if not arguments.print_only:
        run_missing(study, arguments.runs)
    print_effects(kept_runs(arguments.runs), study, published)


if __name__ == "__main__":
    main()
