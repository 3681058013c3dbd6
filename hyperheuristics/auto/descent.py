"""A variable neighbourhood descent that learns which local searches it can skip."""

from collections.abc import Hashable
from dataclasses import dataclass

from hyflex import HyperHeuristic, ProblemDomain
from hyperheuristics.auto.constants import Constants
from hyperheuristics.repertoire import Repertoire

INCUMBENT, CANDIDATE = range(2)
ROUNDING_ERROR = 1e-12  # as a share of a value
_LONG_REST = 20.0  # turns; a rest that has reached this length grows no more


@dataclass(slots=True)
class _Succession:
    """How one local search has fared straight after another."""

    rest: float = 0.0  # the turns that it still sits out
    last_rest: float = 0.0  # grows with each failure in a row


class Descent:
    """Applies the local searches in turn, until none of them improves the candidate.

    Some local searches find nothing after a stronger one. So a local search that keeps failing after the same
    predecessor sits out some turns there.
    """

    def __init__(self, search: HyperHeuristic, problem: ProblemDomain, constants: Constants) -> None:
        self._problem, self._search = problem, search
        self._rest_per_failure = constants.rest_per_failure
        self._order = list(Repertoire(problem).local_searches)
        self._after: dict[Hashable, dict[int, _Succession]] = {
            predecessor: {id: _Succession() for id in self._order}
            for predecessor in (*self._order, "perturbed", "unperturbed")
        }

    def shuffle(self) -> None:
        self._search.rng.shuffle(self._order)

    def descend(self, value: float, incumbent: float, start: str = "perturbed") -> float:
        """Improve the candidate, whose objective is `value`. Stop early if it becomes the incumbent again."""
        problem, order, successions = self._problem, self._order, self._after[start]
        turns_left = count = len(order)
        lowest = value  # undoing what another local search spoilt is no progress, and could go on for ever
        while turns_left:
            for heuristic in order:
                succession = successions[heuristic]
                turns_left -= 1
                if succession.rest >= 1.0:
                    succession.rest -= 1.0
                elif self._search.has_time_expired():
                    return value
                else:
                    value = problem.apply_heuristic(heuristic, CANDIDATE, CANDIDATE)
                    successions = self._after[heuristic]
                    if value < lowest and lowest - value > ROUNDING_ERROR * abs(value):
                        succession.last_rest, turns_left, lowest = 0.0, count, value
                        if value == incumbent and problem.compare_solutions(INCUMBENT, CANDIDATE):
                            return value
                    else:
                        if succession.last_rest < _LONG_REST:
                            succession.last_rest += self._rest_per_failure
                        succession.rest += succession.last_rest
                if not turns_left:
                    break
        return value
