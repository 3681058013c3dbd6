"""A user's domain may give an infeasible solution the value infinity."""

import math

import pytest

from hyflex import HeuristicType, ProblemDomain, heuristic
from hyflex.competition import compete
from hyperheuristics import HillClimbing


class Countdown(ProblemDomain):
    """The solutions 6, 5, 4, ... have the values infinity, infinity, 40, 30, ..."""

    def initial_solution(self):
        return [6]

    def objective(self, solution):
        return math.inf if solution[0] > 4 else 10 * solution[0]

    @heuristic(HeuristicType.MUTATION)
    def count_down(self, solution):
        return [solution[0] - 1]


def countdown():
    problem = Countdown(seed=1)
    problem.load_instance("1")
    return problem


def test_leaving_infinity_is_an_improvement_that_adds_nothing_to_the_gain():
    (use,) = HillClimbing(seed=1).run(countdown(), max_calls=4, record=True).recording.use
    assert (use.improvements, use.gain) == (3, 20)


def test_rewards_are_shares_of_the_first_finite_value():
    env = pytest.importorskip("hyflex.gym").SelectionEnv(Countdown(), "1")
    env.reset(seed=1)
    assert [env.step(0)[1] for _ in range(4)] == [0, 1, 0.25, 0.25]


def test_the_command_says_that_every_value_was_infinite(hyflex):
    done = hyflex("run", "hill-climbing", "-d", f"{__file__}:Countdown", "-i", "1", "--calls", "1")
    assert done.returncode == 2
    assert "the value infinity" in done.stderr


def test_a_competition_says_that_every_value_was_infinite(tmp_path):
    options = {"instances": "1", "runs": 1, "max_calls": 1, "jobs": 1, "out": tmp_path / "out"}
    (run,) = compete(["hill-climbing"], domains=f"{__file__}:Countdown", **options).runs
    assert run.status == "no-solution"
    assert "the value infinity" in run.cause
