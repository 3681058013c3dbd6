"""Spends shares of the budget on walks, and lets one choice of moves learn from them all."""

import math

from hyflex import HyperHeuristic, ProblemDomain
from hyperheuristics.auto.constants import PERIOD, Constants
from hyperheuristics.auto.descent import Descent
from hyperheuristics.auto.moves import MoveSelection
from hyperheuristics.auto.walk import Walk

# Shares of the budget.
_TIME_SLICE = 2e-4
_ITERATION_OVERHEAD = 2e-6  # added to each iteration's time, so that tiny moves do not crowd out all others

# Numbers of iterations.
_LONGEST_TIME_SLICE = 512
_PERIOD_WITHOUT_A_CLOCK = 10_000


class Walker:
    """Moves one walk at a time."""

    def __init__(self, search: HyperHeuristic, problem: ProblemDomain, constants: Constants) -> None:
        self._search, self._problem, self._constants = search, problem, constants
        self._selection = MoveSelection(problem, search.rng, constants)
        self._descent = Descent(search, problem, constants)
        self._moving: Walk | None = None  # the walk whose incumbent is in memory

    def temperature(self) -> float:
        """In the units of the objective."""
        return self._moving.temperature * self._moving.mean_gain.value if self._moving else 0.0

    def start(self, lane: int) -> Walk:
        """A walk from a new solution. It takes the place of any earlier walk in that lane."""
        self._moving = Walk(self._search, self._problem, self._descent, self._constants, lane)
        return self._moving

    def advance(self, walk: Walk, share: float) -> None:
        """Search for a share of the budget. A walk that had to wait goes on from its best solution."""
        if walk is not self._moving:
            self._moving = walk
            walk.resume()
        periods = max(1, round(share / PERIOD))
        for _ in range(periods):
            best = walk.best
            self._search_for(walk, share / periods)
            self._selection.forget()
            walk.keep_as_mate()
            has_drifted = walk.incumbent - best > self._constants.most_drift * walk.mean_gain.value
            if has_drifted and walk.best == best:
                walk.return_to_best()

    def _search_for(self, walk: Walk, share: float) -> None:
        search, selection = self._search, self._selection
        now = search.progress
        end = now + share
        is_timed = search.time_limit < math.inf  # with only a target, progress says nothing of time
        last_iteration = math.inf if is_timed else walk.iterations + _PERIOD_WITHOUT_A_CLOCK
        while now < end and walk.iterations < last_iteration and not search.has_time_expired():
            move = selection.draw()
            walk.prepare(move)
            # A cheap move is repeated for a time slice, so that drawing and timing it cost little.
            began, iterations = now, 0
            while now - began < _TIME_SLICE and iterations < _LONGEST_TIME_SLICE:
                walk.follow(move, iterations or 1)
                now, iterations = search.progress, 2 * iterations or 1
            distance, records = walk.take_credit()
            selection.learn(is_timed * (now - began) + _ITERATION_OVERHEAD * iterations, distance, records)
            walk.iterations += iterations
            walk.stall.count(now - began, iterations, has_improved=records > 0)
