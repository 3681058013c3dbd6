"""The solutions that the search holds, and the loop that makes and judges candidates."""

import math

from hyflex import HyperHeuristic, ProblemDomain
from hyperheuristics.auto.constants import Constants
from hyperheuristics.auto.descent import CANDIDATE, INCUMBENT, ROUNDING_ERROR, Descent
from hyperheuristics.auto.moves import Move
from hyperheuristics.auto.stall import Stall
from hyperheuristics.repertoire import Repertoire

_FIRST_MATE = CANDIDATE + 1
_LARGEST_RECORD = 3.0
_MOST_SKEW = 10
_HOPELESS_LOSS = 12.0  # temperatures; its chance is too small to be worth a draw


class MeanGain:
    """The mean of the improvements so far. The n-th has the weight n, so that the first steep descent fades.

    The mean is kept below 10 times the geometric mean. A few huge gains, such as a repaired hard
    constraint, are then soon forgotten.
    """

    def __init__(self) -> None:
        self.value = self._mean_log = 0.0
        self._count = 0

    def add(self, gain: float) -> None:
        self._count += 1
        weight = 2 / (self._count + 1)
        self._mean_log += weight * (math.log(gain) - self._mean_log)
        self.value = min(self.value + weight * (gain - self.value), _MOST_SKEW * math.exp(self._mean_log))


class Walk:
    """The search from one new solution. All walks share the slots of the incumbent and of the mates.

    Attributes:
        lane: Each lane has a slot, which keeps the walk's best solution while other walks move.
        temperature: A loss δ is accepted with the probability exp(−δ / (temperature × mean gain)).
        is_reheated: Whether the temperature has been raised, because the walk is trapped.
        visits_to_best: How many acceptable candidates were as good as the best.
    """

    def __init__(
        self,
        search: HyperHeuristic,
        problem: ProblemDomain,
        descent: Descent,
        constants: Constants,
        lane: int,
    ) -> None:
        self._problem, self._search = problem, search
        self._descent, self._constants, self._repertoire = descent, constants, Repertoire(problem)
        self.lane, self._best_slot = lane, _FIRST_MATE + constants.mates + lane
        self.temperature, self.is_reheated = constants.first_temperature, False
        self.mean_gain, self.stall = MeanGain(), Stall()
        self.iterations = self.visits_to_best = 0
        self._distance = self._records = 0.0

        problem.set_memory_size(max(problem.memory_size, self._best_slot + 1))
        self._first_value = problem.initialise_solution(CANDIDATE)
        self.incumbent = self.best = descent.descend(self._first_value, math.nan)
        problem.copy_solution(CANDIDATE, self._best_slot)
        self.resume()

    def resume(self) -> None:
        """Go on from the best solution, and without the mates of other walks."""
        self.return_to_best()
        self._mates_kept = 0
        self.keep_as_mate()

    def return_to_best(self) -> None:
        self._problem.copy_solution(self._best_slot, INCUMBENT)
        self.incumbent = self.best

    def keep_as_mate(self) -> None:
        """The incumbent replaces the oldest mate."""
        if mates := self._constants.mates:
            self._problem.copy_solution(INCUMBENT, _FIRST_MATE + self._mates_kept % mates)
            self._mates_kept += 1

    def prepare(self, move: Move) -> None:
        self._problem.intensity_of_mutation, self._problem.depth_of_search = move.first_intensity, move.depth
        self._descent.shuffle()

    def follow(self, move: Move, iterations: int) -> None:
        """Make so many candidates with a prepared move, and accept or reject each."""
        if move.first is None:
            self._descend_again(iterations)
        elif move.first in self._repertoire.crossovers:
            self._cross(move.first, iterations)
        else:
            self._perturb(move.first, move, iterations)

    def take_credit(self) -> tuple[float, float]:
        """The distance and the records since the last call. See `choice.Statistics`."""
        credit, self._distance, self._records = (self._distance, self._records), 0.0, 0.0
        return credit

    def _perturb(self, first: int, move: Move, iterations: int) -> None:
        _, first_intensity, second, second_intensity, _ = move
        problem, search, descent, rng = self._problem, self._search, self._descent, self._search.rng
        incumbent, temperature = self.incumbent, self.temperature * self.mean_gain.value
        most_damaged = self._most_damaged_value()
        for _ in range(iterations):
            if search.has_time_expired():
                break
            value = problem.apply_heuristic(first, INCUMBENT, CANDIDATE)
            if second is not None:
                if second_intensity == first_intensity:
                    value = problem.apply_heuristic(second, CANDIDATE, CANDIDATE)
                else:
                    problem.intensity_of_mutation = second_intensity
                    value = problem.apply_heuristic(second, CANDIDATE, CANDIDATE)
                    problem.intensity_of_mutation = first_intensity
            if value == incumbent and problem.compare_solutions(INCUMBENT, CANDIDATE):
                continue
            if not value > most_damaged:
                value = descent.descend(value, incumbent)
            if value > incumbent:
                loss = value - incumbent
                if loss >= _HOPELESS_LOSS * temperature or rng.random() >= math.exp(-loss / temperature):
                    continue
            incumbent = self._accept(value)

    def _cross(self, crossover: int, iterations: int) -> None:
        """A child must beat both parents. Otherwise the walk would only jump back and forth between them."""
        problem, most_damaged = self._problem, self._most_damaged_value()
        for _ in range(iterations):
            if self._search.has_time_expired():
                break
            mate = _FIRST_MATE + int(self._search.rng.random() * min(self._mates_kept, self._constants.mates))
            if not self._repertoire.perturbations:  # then nothing else brings anything new
                problem.initialise_solution(mate)
            parents = self.incumbent, problem.function_value(mate)
            value = problem.apply_crossover(crossover, INCUMBENT, mate, CANDIDATE)
            if value not in parents and not value > most_damaged:
                value = self._descent.descend(value, self.incumbent)
                if min(parents) - value > ROUNDING_ERROR * abs(value):
                    self._accept(value)

    def _descend_again(self, iterations: int) -> None:
        """A local search that draws at random may still improve the incumbent. A user's may also spoil it."""
        problem, search, descent, incumbent = self._problem, self._search, self._descent, self.incumbent
        for _ in range(iterations):
            if search.has_time_expired():
                break
            problem.copy_solution(INCUMBENT, CANDIDATE)
            value = descent.descend(incumbent, incumbent, "unperturbed")
            if not value - incumbent > ROUNDING_ERROR * abs(incumbent):
                incumbent = self._accept(value)

    def _most_damaged_value(self) -> float:
        """A descent from further above takes long, and seldom pays. Only a trapped walk tries it."""
        if self.is_reheated:
            return math.inf
        return self.best + self._constants.most_damage * (self._first_value - self.best)

    def _accept(self, value: float) -> float:
        """Make the candidate the incumbent, and return its objective."""
        problem, gain, unit = self._problem, self.incumbent - value, self.mean_gain.value
        change, noise = abs(gain), ROUNDING_ERROR * abs(value)
        if value <= self.best + noise:
            self.visits_to_best += 1
        if change > noise:
            self._distance += change / unit if change < unit else 1.0
            if 0.0 < gain < math.inf:
                self.mean_gain.add(gain)
        elif problem.compare_solutions(INCUMBENT, CANDIDATE):
            return self.incumbent
        else:
            self._distance += self._constants.sidestep
        problem.copy_solution(CANDIDATE, INCUMBENT)
        self.incumbent = value
        if value < self.best - noise:
            self._records += min(math.sqrt((self.best - value) / unit), _LARGEST_RECORD) if unit else 1.0
            self.best = value
            problem.copy_solution(INCUMBENT, self._best_slot)
        return value
