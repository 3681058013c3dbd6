"""The one set of constants. benchmarks/auto/tune.py tries other values, on training instances."""

from dataclasses import dataclass

PERIOD = 0.01  # the share of the budget between two changes of plan


@dataclass(frozen=True, slots=True)
class Constants:
    """Times are shares of the budget. Temperatures and the sizes of moves are multiples of the mean gain."""

    # The moves. Intensities lie close together at the low end, where a large instance needs them.
    intensities: tuple[float, ...] = (0.0, 0.03, 0.1, 0.25, 0.5, 0.75, 1.0)
    depths: tuple[float, ...] = (0.15, 0.4, 1.0)

    # How many draws a choice makes before it first tries its next, dearer option.
    draws_before_intensity: float = 4
    draws_before_depth: float = 32
    draws_before_pair: float = 16
    draws_before_crossover: float = 100

    # The weights of a choice. See `Choice`.
    mobility_exponent: float = 0.5
    speed_exponent: float = 0.8
    record_exponent: float = 2.0
    prior_distance: float = 0.15
    doubt: float = 1.0
    prior_records: float = 10.0
    memory: float = 0.95  # the share of the statistics that outlasts a period

    # The crossovers' mates are the incumbents at the ends of so many periods. With 0, no crossover is used.
    mates: int = 6

    # The descent.
    rest_per_failure: float = 0.5  # the turns that a local search sits out, for each failure in a row

    # A candidate gets no descent if it lies this many times as far above the best as the first solution did.
    most_damage: float = 3.0

    # Acceptance.
    first_temperature: float = 1.2
    last_temperature: float = 0.15
    reheating: float = 1.2
    sidestep: float = 0.03  # the distance to another solution of equal value

    # The race: how many walks run in each round, and for how long. See `race.race`.
    rounds: tuple[tuple[int, float], ...] = ((16, 0.01), (4, 0.03), (2, 0.05))
    least_to_race: int = 40  # iterations in the first walk's first round
    least_lead: float = 1.5  # the leader's mean lead, over the mean gain from doubling a walk's time

    # Restarts, and the return to the best solution.
    patience: float = 1.5  # a multiple of the time that the walk took to find its best solution
    least_wait: int = 2000  # iterations
    restarts_until: float = 0.6
    most_drift: float = 10.0
    return_at: float = 0.9
