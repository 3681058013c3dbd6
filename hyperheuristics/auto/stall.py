"""When a walk is given up."""

from hyperheuristics.auto.constants import PERIOD, Constants


class Stall:
    """How long a walk has gone without a new best solution. Only the walk's own time counts."""

    def __init__(self) -> None:
        self._time_to_best = self._time_since = 0.0
        self._iterations_since = 0

    def count(self, time: float, iterations: int, has_improved: bool) -> None:
        self._time_since += time
        self._iterations_since += iterations
        if has_improved:
            self._time_to_best += self._time_since
            self._time_since, self._iterations_since = 0.0, 0

    def is_long(self, constants: Constants) -> bool:
        """Whether the wait is over `patience` times as long as the walk took to find its best solution."""
        longest_wait = max(constants.patience * self._time_to_best, PERIOD)
        return self._iterations_since > constants.least_wait and self._time_since > longest_wait
