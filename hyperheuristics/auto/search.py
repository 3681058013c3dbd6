"""An iterated local search that races its starts, learns its moves, restarts when it stalls, and cools."""

from hyflex import HyperHeuristic, ProblemDomain
from hyperheuristics.auto.constants import PERIOD, Constants
from hyperheuristics.auto.race import best_of, race
from hyperheuristics.auto.walker import Walker

_VISITS_WHEN_TRAPPED = 10  # in a period
_MOST_REHEATING = 1e9


class Auto(HyperHeuristic):
    """The search to try first. It has nothing to set.

    It draws perturbations and their parameters, descends to a local optimum, and accepts the result as
    simulated annealing does. If the budget allows, several starts race first. The acceptance rule builds on
    FS-ILS, the learnt pairs and parameters on TS-ILS, and the restarts on AdapHH. See "How `auto` works" in
    the manual.
    """

    _constants = Constants()

    def solve(self, problem: ProblemDomain) -> None:
        constants = self._constants
        walker = Walker(self, problem, constants)
        self.track(temperature=walker.temperature)
        walk = elite = race(self, walker, constants)
        reheating = 1.0
        while not self.has_time_expired():
            began, best, visits = self.progress, walk.best, walk.visits_to_best
            cooling = began * (constants.first_temperature - constants.last_temperature)
            walk.temperature = reheating * (constants.first_temperature - cooling)
            walk.is_reheated = reheating > 1
            walker.advance(walk, PERIOD)

            now, has_improved, elite = self.progress, walk.best < best, best_of(walk, elite)
            # A walk that keeps coming back to its best solution without beating it is too cold.
            is_trapped = not has_improved and walk.visits_to_best - visits >= _VISITS_WHEN_TRAPPED
            reheating = reheating * constants.reheating if is_trapped else reheating / constants.reheating
            reheating = min(max(reheating, 1.0), _MOST_REHEATING)
            if now < constants.restarts_until and walk.stall.is_long(constants):
                walk, reheating = walker.start(lane=0 if elite.lane else 1), 1.0
            elif began <= constants.return_at < now:
                walk.return_to_best()
            if now >= constants.restarts_until:
                walk = elite
