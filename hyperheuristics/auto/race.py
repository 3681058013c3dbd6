"""Successive halving: many walks start, and only the best go on.

The first solution can decide how well a walk ends. Where it does, that shows early.
"""

from hyflex import HyperHeuristic
from hyperheuristics.auto.constants import Constants
from hyperheuristics.auto.walk import Walk
from hyperheuristics.auto.walker import Walker

_LEAST_FIELD = 4  # walks


def best_of(*walks: Walk) -> Walk:
    return min(walks, key=lambda walk: walk.best)


def race(search: HyperHeuristic, walker: Walker, constants: Constants) -> Walk:
    """The winner. The race ends early if it is too dear, or if time matters more than the start."""
    (starters, length), *later_rounds = constants.rounds
    field: list[Walk] = []
    late_gains = 0.0  # what the walks gained by doubling their time
    for lane in range(starters):
        field.append(walk := walker.start(lane))
        walker.advance(walk, length / 2)
        halfway = walk.best
        walker.advance(walk, length / 2)
        late_gains += halfway - walk.best

        leader = best_of(*field)
        deficits = sum(each.best - leader.best for each in field)
        is_late = search.progress > 2 * length * len(field)
        if is_late or field[0].iterations < constants.least_to_race:
            return leader
        if len(field) >= _LEAST_FIELD and deficits < constants.least_lead * late_gains:
            return leader

    for survivors, length in later_rounds:
        field = sorted(field, key=lambda walk: walk.best)[:survivors]
        for walk in field:
            walker.advance(walk, length)
    return best_of(*field)
