"""One run, inside the process that is made for it."""

import contextlib
import enum
import faulthandler
import json
import os
import pickle
import sys
import time
import traceback
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NoReturn

import attrs

from hyflex.competition.built_in import is_built_in
from hyflex.competition.loading import load
from hyflex.competition.records import RunStatus, Task
from hyflex.competition.running.generators import seed_every_generator
from hyflex.errors import BudgetSpent, UsageError
from hyflex.fair_play.fouls import Foul
from hyflex.fair_play.referee import Referee
from hyflex.fair_play.saved_files import SavedFiles
from hyflex.hyperheuristic import HyperHeuristic, run_on, trace_of
from hyflex.loading.parameters import apply_to_problem, build_algorithm
from hyflex.loading.registry import find_algorithm
from hyflex.problem import ProblemDomain, current_run
from hyflex.result import Result
from hyflex.running import watchdog
from hyflex.running.budget import Status
from hyflex.solver import Solver
from hyflex.systems import system

# Below the run's own folder.
ENTRANT_FOLDER, OUTPUT_FILE, STACK_FILE, ANSWER_FILE = "entrant", "output.txt", "stack.txt", "answer"
FOULS_FILE = "fouls.jsonl"  # written as they happen, so that a crash hides none

_HARNESS = tuple(str(Path(__file__).parents[2] / name) for name in ("competition", "fair_play", "loading"))
_OTHER_THREADS_ALLOWANCE = 0.1  # seconds, and as a share of the time limit


class Phase(enum.IntEnum):
    STARTING = 0
    IMPORTING = 1
    COMPILING = 2
    SEARCHING = 3


@attrs.frozen
class Vitals:
    """What the run shows its supervisor, in shared memory."""

    phase: Any
    calls: Any


@attrs.frozen
class Failure:
    status: RunStatus
    cause: str
    traceback: str = ""


@attrs.frozen
class Claim:
    """What a run that came to its end says that it found.

    Attributes:
        witnesses: Other solutions than the best that its metrics rest on, such as one with fewer bins.
        improvements: As `Trace.improvements` gives them.
    """

    result: Result
    witnesses: tuple[Any, ...]
    improvements: Sequence[float]


def attempt(task: Task, get_problem: Callable[[], ProblemDomain], folder: Path, vitals: Vitals) -> NoReturn:
    """Leave the pickled `Claim` or `Failure` in the folder, with the seconds that importing took."""
    own_id = os.getpid()
    _confine(folder)
    problem = get_problem()
    _move_in(folder, task.seed)
    imported = started = time.perf_counter()
    try:
        vitals.phase.value = Phase.IMPORTING
        referee = _referee(task, problem, folder)
        with contextlib.ExitStack() as watch:
            if referee:
                watch.enter_context(referee.watching_files())
            algorithm = load(task.contestant.code, folder / ENTRANT_FOLDER, find_algorithm)
            imported = time.perf_counter()
            vitals.phase.value = Phase.SEARCHING
            if referee:
                watch.enter_context(referee.watching_problems())
            search = _build(algorithm, task, problem)
            if referee:
                referee.look_at(search)
            ending = _search(search, problem, referee.problem if referee else problem, task, vitals)
        if isinstance(ending, Result):
            trace = trace_of(search)
            claim = Claim(
                ending, _witnesses(problem) if referee else (), trace.improvements() if trace else ()
            )
            answer = pickle.dumps((claim, imported - started))
        else:
            answer = pickle.dumps((ending, imported - started))
    except BaseException as error:
        failure = _failure_of(error, importing=vitals.phase.value == Phase.IMPORTING)
        answer = pickle.dumps((failure, imported - started))
    if os.getpid() == own_id:  # a copy that the entrant forked must not answer too
        for stream in (sys.stdout, sys.stderr):
            with contextlib.suppress(Exception):
                stream.flush()
        (folder / ANSWER_FILE).write_bytes(answer)
    os._exit(0)  # without waiting for the entrant's threads


def tree_name(folder: Path) -> str:
    """What the run in this folder and its supervisor call its process tree."""
    return f"{folder.parent.name}-{folder.name}"


def _confine(folder: Path) -> None:
    appending = os.O_WRONLY | os.O_APPEND | getattr(os, "O_BINARY", 0)
    try:
        output, stack = (os.open(folder / name, appending) for name in (OUTPUT_FILE, STACK_FILE))
    except FileNotFoundError:  # the competition has just ended, and a traceback would hide its last words
        os._exit(1)
    system.confine_run(tree_name(folder), output, stack)
    faulthandler.enable(stack, all_threads=False)
    watchdog.stand_down()


def _move_in(folder: Path, seed: int) -> None:
    os.chdir(folder / ENTRANT_FOLDER)
    sys.argv[1:] = []
    seed_every_generator(seed)


def _referee(task: Task, problem: ProblemDomain, folder: Path) -> Referee | None:
    if is_built_in(task.contestant.code):
        return None

    def write(foul: Foul) -> None:
        with (folder / FOULS_FILE).open("a", encoding="utf-8") as file:
            print(json.dumps(attrs.asdict(foul)), file=file)

    return Referee(problem, SavedFiles(folder, task.launched), write)


def _witnesses(problem: ProblemDomain) -> tuple[Any, ...]:
    try:
        return tuple(value for name, value in problem.details().items() if name.endswith("_solution"))
    except Exception:  # the metrics then rest on the best solution alone
        return ()


def _build(algorithm: Any, task: Task, problem: ProblemDomain) -> HyperHeuristic:
    problem.seed, problem.clock_edition = task.seed, task.rules.clock_edition
    if isinstance(algorithm, HyperHeuristic):
        algorithm.seed = task.seed
        return algorithm
    return build_algorithm(
        algorithm, task.seed, apply_to_problem(problem, algorithm, task.contestant.settings)
    )


def _search(
    search: HyperHeuristic, problem: ProblemDomain, as_given: ProblemDomain, task: Task, vitals: Vitals
) -> Result | Failure:
    time_limit, max_calls = task.rules.time_limit, task.rules.max_calls
    if isinstance(search, Solver):
        vitals.phase.value = Phase.COMPILING
        search.compile()
        vitals.phase.value = Phase.SEARCHING

    def show_calls(status: Status) -> None:
        # A build moves the HyFlex clock, so there it is a sign of life too.
        run = current_run(problem)
        vitals.calls.value = status.calls + (run.meter.builds if run.charger else 0)

    elsewhere = -_cpu_outside_this_thread()
    result = run_on(task.rules.clock, search, as_given, time_limit, max_calls, on_progress=show_calls)
    elsewhere += _cpu_outside_this_thread()
    if not isinstance(result, Result):
        return Failure("error", "Its own run() returned no result. Define solve(), and leave run() alone.")
    # The meter sees one thread. A solver charges it for any others.
    cpu_limit = task.rules.cpu_limit
    if cpu_limit and not isinstance(search, Solver) and elsewhere > _OTHER_THREADS_ALLOWANCE:  # noqa: SIM102
        if min(result.cpu_seconds, cpu_limit) + elsewhere > cpu_limit * (1 + _OTHER_THREADS_ALLOWANCE):
            return Failure(
                "timeout", "With the CPU time of its other threads or processes it passed the limit."
            )
    return attrs.evolve(result, recording=None)


def _cpu_outside_this_thread() -> float:
    return time.process_time() - time.thread_time() + system.children_cpu_seconds()


def _failure_of(error: BaseException, importing: bool) -> Failure:
    report = traceback.TracebackException.from_exception(error)
    frames = [frame for frame in report.stack if not frame.filename.startswith(_HARNESS)]
    report.stack = traceback.StackSummary.from_list(frames)
    summary = [line for line in report.format_exception_only() if not line.startswith(" ")]
    cause = str(error) if isinstance(error, UsageError) else summary[0].strip()
    text = "".join(report.format())
    if importing:
        return Failure("import-error", cause, text if frames or not isinstance(error, UsageError) else "")
    if isinstance(error, SystemExit):
        return Failure("exit", f"It called exit({'' if error.code is None else repr(error.code)}).", text)
    if isinstance(error, BudgetSpent):
        return Failure("timeout", "It went on after its budget was spent.", text)
    return Failure("memory" if isinstance(error, MemoryError) else "error", cause, text)
