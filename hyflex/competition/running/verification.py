"""Checking a result outside the entrant's process, on a problem that the entrant never touched."""

import contextlib
import json
import math
from collections.abc import Sequence
from typing import Any

import attrs
import numpy as np

from hyflex.competition.records import Curve, Outcome, Task
from hyflex.competition.running.attempt import Claim, Failure
from hyflex.errors import ONLY_INFINITE_VALUES, UsageError
from hyflex.output.solution_file import to_json
from hyflex.output.text import printable
from hyflex.problem import ProblemDomain, start_afresh
from hyflex.result import Result
from hyflex.running.trace import TracePoint
from instances.errors import shorten

_TOLERANCE = 1e-9  # a kernel and its checker may add in different orders
_CURVE_SPACING = 1.15


def verified(claim: Claim, problem: ProblemDomain, task: Task) -> Outcome | Failure:
    """The outcome of a valid run, or why it is none."""
    try:
        return _fault_in(claim.result, problem, task) or _outcome_of(claim, task)
    except Exception as error:  # what is checked may be anything
        return Failure("invalid", printable(shorten(f"The checker refuses its solution: {error}", 300)))


def with_checked_metrics(outcome: Outcome, claim: Claim, problem: ProblemDomain, task: Task) -> Outcome:
    """The metrics as the checked solutions give them.

    A user's domain may report on the course of a run too, which no solution shows. Where its metrics differ,
    they therefore stay, marked as claimed.
    """
    claimed, checked = outcome.run.metrics, _metrics_of(claim, problem)
    if checked is not None and task.domain.code.release:
        return attrs.evolve(outcome, run=attrs.evolve(outcome.run, metrics=checked))
    names = tuple(name for name in claimed if checked is None or checked.get(name, ...) != claimed[name])
    return attrs.evolve(outcome, run=attrs.evolve(outcome.run, claimed_metrics=names))


def _metrics_of(claim: Claim, problem: ProblemDomain) -> dict[str, Any] | None:
    try:
        start_afresh(problem)
        problem.set_solution(0, claim.result.best_solution)
        for witness in claim.witnesses:
            with contextlib.suppress(Exception):  # one that the checker refuses proves nothing
                problem.set_solution(0, witness)
        return dict(json.loads(to_json(problem.metrics())))
    except Exception:  # a user's engine need not take solutions from outside
        return None


def _fault_in(result: Result, problem: ProblemDomain, task: Task) -> Failure | None:
    time_limit, max_calls = task.rules.time_limit, task.rules.max_calls
    if result.stopped_by == "interrupt":
        return Failure("error", "It raised KeyboardInterrupt.")
    if result.best_solution is None:
        if any(result.call_counts):
            return Failure("no-solution", ONLY_INFINITE_VALUES)
        if result.stopped_by == "time":
            return Failure("no-solution", "The time was up before it had a solution.")
        return Failure("no-solution", "It ended with no solution. solve() must call initialise_solution.")
    # `run` lets a solver finish its first answer however late. Here the limit is the same for all.
    if time_limit is not None and result.trace[0].seconds >= time_limit:
        return Failure("no-solution", "The time was up before it had a solution.")
    if max_calls is not None and result.calls > max_calls:
        return Failure("invalid", f"It made {result.calls:,} calls, more than the limit.")
    if len(result.call_counts) != problem.number_of_heuristics:
        return Failure("invalid", "Its result is not one of this problem.")
    value = problem.objective(problem.check_solution(result.best_solution))
    if not math.isclose(value, result.best_value, rel_tol=_TOLERANCE, abs_tol=_TOLERANCE / 1000):
        return Failure("invalid", f"It reported {result.best_value:.10g} for a solution worth {value:.10g}.")
    if math.isinf(value):
        return Failure("invalid", f"Its best value is {value}, which cannot be ranked.")
    return None


def _outcome_of(claim: Claim, task: Task) -> Outcome:
    result = claim.result
    run = task.outcome(
        "ok",
        best_value=float(result.best_value),
        calls=int(result.calls),
        cpu_seconds=float(result.cpu_seconds),
        stopped_by=str(result.stopped_by),
        metrics=dict(json.loads(to_json(result.metrics))),
        call_counts=[int(count) for count in result.call_counts],
        call_times=[round(float(seconds), 6) for seconds in result.call_times],
    )
    try:
        solution = to_json({"solution": result.best_solution})
    except (UsageError, TypeError):
        solution = None
    # An entrant's own run() may have left the search to another object.
    is_its_own = list(claim.improvements[-1:]) == [result.best_value]
    improvements = claim.improvements if is_its_own else list(map(attrs.astuple, result.trace))
    packed = np.asarray(improvements, "<f8").tobytes()
    return Outcome(run, solution, _thinned(result.trace), trace=packed)


def _thinned(trace: Sequence[TracePoint]) -> Curve:
    """The first point, and the last of each stretch of calls, which is enough for a logarithmic axis."""
    last_of = {math.ceil(math.log(point.calls + 1, _CURVE_SPACING)): point for point in trace[1:]}
    points = (trace[0], *last_of.values())
    return [(int(point.calls), round(point.seconds, 6), float(point.value)) for point in points]
