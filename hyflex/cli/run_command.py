"""`hyflex run`: one algorithm on one instance."""

import contextlib
import gc
import os
import re
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import typer

from hyflex.cli.options import AsJson, ClockEdition, ClockName, option
from hyflex.cli.output import INTERRUPTED, check_writable, note, print_table, progress_bar, save
from hyflex.cli.reading_options import with_reading_options
from hyflex.errors import ONLY_INFINITE_VALUES, UsageError
from hyflex.hyperheuristic import HyperHeuristic, run_on
from hyflex.loading.parameters import (
    apply_to_problem,
    build_algorithm,
    build_problem,
    parse_settings,
    split_settings,
)
from hyflex.loading.registry import DOMAINS, find_algorithm, find_domain, registered
from hyflex.output.pictures import bytes_of, picture_of, unseen_figure
from hyflex.output.solution_file import is_plan, to_json, write_plan, write_solution
from hyflex.output.text import printable
from hyflex.problem import ProblemDomain, can_draw
from hyflex.result import Result
from hyflex.running.budget import Budget
from hyflex.running.clock import CHESC_SECONDS, SECONDS_OF, check_clock, check_edition
from hyflex.running.seeds import seed_or_new
from hyflex.solver import Solver
from instances.files import write_atomically

_DEFAULT_SECONDS = 10.0
_PICTURE_SUFFIXES = (".png", ".svg", ".pdf", ".jpg", ".jpeg")


@with_reading_options
def run(
    algorithm: Annotated[
        str,
        typer.Argument(
            metavar="ALGORITHM", help="A name from `hyflex list`, file.py, file.py:Class or module:Class."
        ),
    ],
    instance: Annotated[
        str,
        option(
            "-i",
            "--instance",
            metavar="INSTANCE",
            help="An id (7), a name (u250_07), uniform:1000, FILE or FILE#NAME.",
        ),
    ],
    domain: Annotated[
        str | None,
        option("-d", "--domain", metavar="DOMAIN", help="Such as bin-packing. A solver knows its own."),
    ] = None,
    time_limit: Annotated[
        float | None,
        option("-t", "--time-limit", metavar="SECONDS", help="On the --clock; 10 unless --calls is given."),
    ] = None,
    calls: Annotated[
        int | None, option(metavar="N", help="Call limit. With --seed, the run repeats.")
    ] = None,
    target: Annotated[float | None, option(metavar="VALUE", help="Stop at this objective value.")] = None,
    clock_name: ClockName = None,
    clock_edition: ClockEdition = None,
    seed: Annotated[int | None, option(metavar="S", help="For algorithm and problem; else drawn.")] = None,
    heuristics: Annotated[
        str | None, option(metavar="SET", help="One of the domain's heuristic sets.")
    ] = None,
    settings: Annotated[
        list[str] | None,
        option("--set", metavar="NAME=VALUE", help="Of the algorithm or the domain; see `hyflex list NAME`."),
    ] = None,
    reading: Mapping[str, Any] = {},
    solution: Annotated[
        Path | None, option(metavar="FILE", help="Save the solution: as JSON, or as a .csv plan.")
    ] = None,
    plot: Annotated[Path | None, option(metavar="FILE", help="Draw it, as .png, .svg or .pdf.")] = None,
    search_plot: Annotated[
        Path | None, option("--plot-search", metavar="FILE", help="Record the run, and plot its course.")
    ] = None,
    animation: Annotated[
        Path | None, option("--animate", metavar="FILE.gif", help="Record it, and show the best improving.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Run an algorithm on an instance. Ctrl-C gives the best so far."""
    Budget.checked(time_limit, calls, target)
    clock = check_clock("cpu" if clock_name is None else clock_name)
    if clock == "hyflex" and time_limit is None:
        time_limit = CHESC_SECONDS
    _check_outputs(solution, (plot, search_plot), animation, inputs=(algorithm, domain or "", instance))
    if heuristics and re.fullmatch(r"[\d, ]+", heuristics):
        raise UsageError(f"--heuristics names a set. To choose ids, write --set heuristics={heuristics}.")
    seed = seed_or_new(seed)
    values = parse_settings(settings or ())

    # Whatever the user's own code prints must not break the JSON.
    with contextlib.redirect_stdout(sys.stderr if as_json else sys.stdout):
        algorithm_class = find_algorithm(algorithm)
        domain = _domain_for(algorithm_class, domain)
        domain_class = find_domain(domain)
        values, domain_values = split_settings(values, algorithm_class, domain_class)
        problem = build_problem(domain_class, seed, heuristics, domain_values)
        if clock_edition is not None:
            problem.clock_edition = check_edition(clock_edition, clock)
        _check_abilities(problem, solution, plot or animation)
        if time_limit is None and calls is None:
            time_limit = getattr(algorithm_class, "default_time_limit", None) or _DEFAULT_SECONDS
        search = build_algorithm(algorithm_class, seed, apply_to_problem(problem, algorithm_class, values))
        problem.load_instance(instance, **reading)
        gc.freeze()  # so that neither the search nor the exit pays for sweeping all that is loaded
        with progress_bar(algorithm) as on_progress:
            recorded: dict[str, Any] = {"record": True} if search_plot or animation else {}
            result = run_on(
                clock, search, problem, time_limit, calls, target=target, on_progress=on_progress, **recorded
            )
    _require_a_solution(result)

    record = {"algorithm": algorithm, "domain": domain, "instance": instance} | _record(problem, result)
    record |= {"domain_settings": domain_values} if domain_values else {}
    if as_json:
        print(to_json(record))
    else:
        _print_summary(record)
        for line in problem.describe():
            print(printable(line))
    if solution and is_plan(solution):
        save(solution, lambda path: write_plan(path, problem.table()))
    elif solution:
        save(solution, lambda path: write_solution(path, record))
    if plot:
        picture = picture_of(problem, result.best_solution, plot.suffix[1:].lower())
        save(plot, lambda path: write_atomically(path, picture))
    if search_plot or animation:
        _save_recording(problem, result, search_plot, animation)
    if result.stopped_by == "interrupt":
        raise typer.Exit(INTERRUPTED)


def _save_recording(
    problem: ProblemDomain, result: Result, plot: Path | None, animation: Path | None
) -> None:
    from hyflex.plotting import animate, plot_search

    if plot:
        picture = bytes_of(plot_search(result, unseen_figure()), plot.suffix[1:].lower())
        save(plot, lambda path: write_atomically(path, picture))
    if animation:
        animate(problem, result).save(animation)


def _domain_for(algorithm: type[HyperHeuristic], domain: str | None) -> str:
    if issubclass(algorithm, Solver):
        algorithm.check_domain(find_domain(domain or algorithm.domain))
        return domain or algorithm.domain
    if domain is None:
        raise UsageError(
            f"Say which problem to solve with -d DOMAIN: {', '.join(registered(DOMAINS))}, or a file."
        )
    return domain


def _check_abilities(problem: ProblemDomain, solution: Path | None, plot: Path | None) -> None:
    domain = type(problem)
    if plot and not can_draw(problem):
        raise UsageError(f"{domain.__name__} cannot draw its solutions. Leave out --plot and --animate.")
    if solution and is_plan(solution) and domain.table is ProblemDomain.table:
        raise UsageError(
            f"{domain.__name__} cannot write a table. Give --solution a name that ends in .json."
        )


def _check_outputs(
    solution: Path | None, plots: tuple[Path | None, ...], animation: Path | None, inputs: tuple[str, ...]
) -> None:
    if solution and solution.suffix.lower() in (".xlsx", ".xls", ".ods", ".tsv"):
        raise UsageError(f"A solution is written as JSON or CSV. Name it {solution.with_suffix('.csv')}.")
    for plot in plots:
        if plot and plot.suffix.lower() not in _PICTURE_SUFFIXES:
            raise UsageError(
                f"The name of a plot ends in one of {', '.join(_PICTURE_SUFFIXES)}; {plot} does not."
            )
    if animation and animation.suffix.lower() != ".gif":
        raise UsageError(f"The name of an animation ends in .gif; {animation} does not.")
    files = {part for name in inputs for part in (name, name.rpartition("#")[0], name.rpartition(":")[0])}
    in_use = {os.path.realpath(file) for file in files if os.path.lexists(file)}
    for path in filter(None, (solution, *plots, animation)):
        check_writable(path)
        if os.path.realpath(path) in in_use:
            raise UsageError(
                f"{path} is another file of this run. Choose a new name, so that it is not lost."
            )
        in_use.add(os.path.realpath(path))


def _require_a_solution(result: Result) -> None:
    if result.best_solution is not None:
        return
    if result.stopped_by == "interrupt":
        note("Interrupted before there was a solution.")
        raise typer.Exit(INTERRUPTED)
    if any(result.call_counts):
        raise UsageError(ONLY_INFINITE_VALUES)
    raise UsageError(
        "The run ended with no solution. Allow more time, and see that solve() calls initialise_solution."
    )


def _record(problem: ProblemDomain, result: Result) -> dict[str, Any]:
    return {
        "heuristics": problem.heuristic_set,
        "seed": result.seed,
        "best_value": result.best_value,
        "calls": result.calls,
        "cpu_seconds": result.cpu_seconds,
        "clock": result.clock,
        "clock_seconds": result.clock_seconds,
        **(
            {"clock_edition": result.clock_edition, "clock_scale": result.clock_scale}
            if result.clock_edition
            else {}
        ),
        "stopped_by": result.stopped_by,
        "metrics": result.metrics,
        "call_counts": result.call_counts,
        "solution": result.best_solution,
        **problem.details(),
    }


def _print_summary(record: dict[str, Any]) -> None:
    metrics = [
        (name.replace("_", " "), ("yes" if value else "not proven") if name == "optimal" else value)
        for name, value in record["metrics"].items()
    ]
    seconds = {"cpu": record["cpu_seconds"], record["clock"]: record["clock_seconds"]}
    print_table(
        [
            ("algorithm", record["algorithm"]),
            ("instance", f"{record['domain']} {record['instance']}"),
            ("best value", f"{record['best_value']:.10g}"),
            *metrics,
            ("calls", f"{record['calls']:,}"),
            ("clock", record["clock"]),
            *([("clock edition", record["clock_edition"])] if "clock_edition" in record else []),
            *((SECONDS_OF[clock], f"{each:.2f}") for clock, each in seconds.items()),
            ("stopped by", record["stopped_by"]),
            ("seed", record["seed"]),
        ]
    )
