import math
import random
from collections import Counter

import pytest

from domains import BinPacking
from hyflex import HeuristicType
from hyperheuristics import Auto, HillClimbing
from hyperheuristics.auto.choice import Choice
from hyperheuristics.auto.constants import Constants
from hyperheuristics.auto.moves import Move, MoveSelection
from hyperheuristics.auto.race import race
from hyperheuristics.auto.stall import Stall
from hyperheuristics.auto.walk import MeanGain
from hyperheuristics.auto.walker import Walker
from tests.hyperheuristics.published.puppets import (
    CROSSOVER,
    LOCAL,
    MUTATION,
    RUIN,
    Bystander,
    by,
    down_to,
    puppet,
)
from tests.hyperheuristics.published.test_any_domain import noisy


def move(first=None, second=None):
    return Move(first, 0.1, second, 0.7, 0.3)


def walk_on(*rules, starts=(100,), **constants):
    """The log begins after the first descent."""
    problem = puppet(*rules, starts=starts)
    walk = Walker(Bystander(problem, 10**9, 1), problem, Constants(**constants)).start(lane=0)
    problem.log.clear()
    return walk, problem


def shares_after(experience, **constants):
    """The experience of each option is its time, distance and records."""
    choice = Choice(list(experience), random.Random(1), Constants(**constants), [0] * len(experience))
    for _ in experience:
        choice.learn(*experience[choice.draw()])
    choice.forget()
    drawn = Counter(choice.draw() for _ in range(20_000))
    return [drawn[option] / drawn["a"] for option in experience]


def ids_called(problem):
    return "".join(str(call.id) for call in problem.log)


def test_it_packs_better_than_hill_climbing_and_repeats():
    problem = BinPacking(seed=1)
    problem.load_instance("uniform:500")
    result = Auto(2).run(problem, max_calls=30_000)
    assert result.best_value == problem.objective(result.best_solution)
    assert result.best_value < HillClimbing(2).run(problem, max_calls=30_000).best_value
    assert result == Auto(2).run(problem, max_calls=30_000)


@pytest.mark.parametrize(
    "kinds", [(MUTATION,), (RUIN,), (LOCAL,), (CROSSOVER,), (HeuristicType.OTHER,), (LOCAL, CROSSOVER)]
)
def test_it_improves_whatever_types_are_absent(kinds):
    result = Auto(1).run(noisy(kinds), max_calls=300)
    assert result.calls == 300
    assert result.best_value < 100


def test_it_makes_the_same_calls_at_any_scale():
    def calls(unit):
        problem = noisy(unit=unit)
        Auto(1).run(problem, max_calls=2000)
        return [(call.id, call.intensity, call.depth) for call in problem.log]

    assert calls(1) == calls(2.0**-40) == calls(2.0**40)


@pytest.mark.parametrize("calls", [1, 2, 300])
def test_it_uses_any_budget_where_nothing_ever_changes(calls):
    problem = puppet((MUTATION, by()), (LOCAL, by()), (CROSSOVER, by()), starts=[0])
    assert Auto(1).run(problem, max_calls=calls).calls == calls


def test_a_target_alone_is_reached():
    assert Auto(1).run(noisy(), target=70).stopped_by == "target"


@pytest.mark.parametrize("start", [math.inf, 1e308])
def test_it_gets_away_from_infeasible_and_huge_values(start):
    rng = random.Random(1)

    def mutate(value):
        return rng.choice((start, min(value, 100) - 1, min(value, 100) + 1))

    problem = puppet((MUTATION, mutate), (LOCAL, by()), starts=[start])
    assert Auto(1).run(problem, max_calls=1200).best_value < 99


def test_it_leaves_a_first_solution_that_only_a_descent_from_far_above_can_beat():
    problem = puppet((MUTATION, lambda value: 500), (LOCAL, lambda value: 90 if value == 500 else None))
    assert Auto(1).run(problem, max_calls=5000).best_value == 90


def test_it_learns_which_heuristic_helps():
    problem = puppet((MUTATION, by(then=50)), (MUTATION, by(then=-1)), (MUTATION, by()))
    counts = Auto(1).run(problem, max_calls=2000).call_counts
    assert counts[1] > 0.9 * sum(counts)


def test_mobility_and_speed_count_with_their_exponents():
    constants = {"mobility_exponent": 0.5, "speed_exponent": 1, "prior_distance": 0, "doubt": 0}
    shares = shares_after({"a": (1, 1, 0), "b": (1, 4, 0), "c": (4, 4, 0)}, **constants)
    assert shares == pytest.approx([1, 2, 1 / 4], rel=0.1)


@pytest.mark.parametrize(("records", "share"), [(1, 1.21), (10, 4)])
def test_a_few_records_count_for_little_and_many_for_much(records, share):
    shares = shares_after({"a": (1, 9, 0), "b": (1, 9, records)}, memory=1)
    assert shares[1] == pytest.approx(share, rel=0.05)


def test_an_option_that_never_moves_the_search_is_seldom_drawn():
    assert 0 < shares_after({"a": (1, 50, 0), "b": (1, 0, 0)}, mobility_exponent=0)[1] < 0.03


def test_a_dearer_option_waits_for_its_turn():
    choice, drawn = Choice("abc", random.Random(1), Constants(), waits=[0, 3, 6]), ""
    for _ in range(7):
        drawn += choice.draw()
        choice.learn(1, 1, 0)
    assert (drawn.index("a"), drawn.index("b"), drawn.index("c")) == (0, 3, 6)


def test_each_type_has_its_place_in_a_move():
    selection, moves = MoveSelection(noisy(), random.Random(1), Constants()), []
    for _ in range(1000):
        moves.append(selection.draw())
        selection.learn(1, 1, 0)
    perturbations = {(each.first, each.second) for each in moves}
    crossovers = {(id, None) for id in noisy().heuristics_of_type(CROSSOVER)}
    assert crossovers
    assert perturbations == {(None, None), (0, None), (1, None), (0, 1), (1, 0), *crossovers}


def test_crossovers_wait_until_the_other_perturbations_have_had_many_draws():
    selection, firsts = MoveSelection(noisy(), random.Random(1), Constants(draws_before_crossover=50)), []
    for _ in range(51):
        firsts.append(selection.draw().first in noisy().heuristics_of_type(CROSSOVER))
        selection.learn(1, 1, 0)
    assert firsts == [False] * 50 + [True]


def test_each_perturbation_of_a_pair_has_its_own_intensity():
    walk, problem = walk_on((MUTATION, by(then=1)), (RUIN, by(then=1)))
    walk.prepare(move(0, 1))
    walk.follow(move(0, 1), 2)
    assert [call.intensity for call in problem.log] == [0.1, 0.7, 0.1, 0.7]


def test_a_walk_begins_at_a_local_optimum():
    walk, _ = walk_on((LOCAL, down_to(97)), (LOCAL, down_to(90)))
    assert (walk.incumbent, walk.mean_gain.value) == (90, 0)


def test_a_descent_goes_on_until_every_local_search_has_failed():
    rules = (MUTATION, by(1)), (LOCAL, by(-50, None, -2, -2)), (LOCAL, by())
    walk, problem = walk_on(*rules, rest_per_failure=0)
    walk.follow(move(0), 1)
    assert (ids_called(problem), walk.incumbent) == ("0" + "12" + "12" + "1", 47)


def test_a_local_search_that_always_fails_is_mostly_skipped():
    walk, problem = walk_on((MUTATION, by(then=1)), (LOCAL, down_to(90)), (LOCAL, by()))
    walk.follow(move(0), 1000)
    calls = Counter(ids_called(problem))
    assert calls["1"] > 1000
    assert 0 < calls["2"] < 150


def test_only_a_reheated_walk_descends_from_a_ruined_candidate():
    walk, problem = walk_on((MUTATION, by(31, 30, 31)), (LOCAL, by(-10)), rest_per_failure=0)
    walk.follow(move(0), 2)
    walk.is_reheated = True
    walk.follow(move(0), 1)
    assert ids_called(problem) == "0" + "01" + "01"


def test_a_loss_is_accepted_as_often_as_the_temperature_says():
    walk, _ = walk_on((MUTATION, by(-4, then=2)))
    walk.temperature = 0.5
    walk.follow(move(0), 1)
    walk.follow(move(0), 2000)
    assert walk.mean_gain.value == 4
    assert (walk.incumbent - 96) / 2 == pytest.approx(2000 / math.e, rel=0.1)
    walk.return_to_best()
    assert walk.incumbent == 96


def test_one_huge_gain_is_soon_forgotten():
    mean = MeanGain()
    for gain in [1e12] + [1] * 50:
        mean.add(gain)
    assert 1 < mean.value < 3


def test_with_no_other_perturbation_a_crossover_mates_with_a_new_solution():
    problem = puppet((CROSSOVER, by(then=1)), (LOCAL, by()), starts=range(100, 999))
    Auto(1).run(problem, max_calls=100)
    assert [(call.value, call.mate) for call in problem.log if call.id == 0][:2] == [(100, 101), (100, 102)]


@pytest.mark.parametrize(("child", "incumbent"), [(101, 103), (100, 103), (99, 99)])
def test_a_child_is_accepted_only_if_it_beats_both_parents(child, incumbent):
    walk, _ = walk_on((MUTATION, by(3)), (CROSSOVER, lambda value: child))
    walk.temperature, walk.mean_gain.value = 1e9, 1
    walk.follow(move(0), 1)
    walk.follow(move(1), 1)
    assert walk.incumbent == incumbent


def test_the_mates_are_the_latest_incumbents_that_were_kept():
    walk, problem = walk_on((MUTATION, by(then=-1)), (CROSSOVER, by()), mates=3)
    for _ in range(5):
        walk.follow(move(0), 1)
        walk.keep_as_mate()
    walk.follow(move(1), 50)
    assert {call.mate for call in problem.log if call.id == 1} == {95, 96, 97}


def test_a_walk_that_had_to_wait_goes_on_from_its_best_and_with_its_own_mates():
    problem = puppet((MUTATION, by(then=1)), (CROSSOVER, by()), starts=[100, 200])
    walker = Walker(Bystander(problem, 10_000, 1), problem, Constants(draws_before_crossover=0))
    first, second = walker.start(lane=0), walker.start(lane=1)
    walker.advance(second, 0.06)
    problem.log.clear()
    walker.advance(first, 0.06)
    assert {(call.value, call.mate) for call in problem.log} == {(100, None), (100, 100)}


def race_on(rule, starts, calls=10_000):
    problem = puppet((MUTATION, rule), starts=starts)
    search = Bystander(problem, calls, 1)
    constants = Constants(rounds=((5, 0.01), (2, 0.03), (1, 0.05)))
    return race(search, Walker(search, problem, constants), constants), problem


def test_the_better_walks_of_a_race_get_more_time():
    winner, problem = race_on(by(then=1), starts=[50, 20, 40, 10, 30])
    calls = Counter(call.value for call in problem.log)
    assert winner.best == 10
    assert calls == pytest.approx({10: 900, 20: 400, 30: 100, 40: 100, 50: 100}, rel=0.1)


def test_a_walk_that_overtakes_in_a_later_round_wins():
    """Only the second walk improves. It passes the first after 192 calls."""
    winner, _ = race_on(
        lambda value: value - 1 / 32 if value < 20 and value != 10 else None, [10, 16.01, 50, 60, 70]
    )
    assert winner.lane == 1


@pytest.mark.parametrize(("starts", "builds"), [([10, 20, 30], 4), ([1000, 2000, 3000], 5)])
def test_a_race_ends_early_if_time_gains_more_than_a_better_start(starts, builds):
    assert race_on(by(then=-1), starts)[1].builds == builds


def test_there_is_no_race_on_a_budget_of_few_iterations():
    assert race_on(by(then=1), starts=[50, 20, 40], calls=3000)[1].builds == 1


def test_there_is_no_race_if_a_start_is_dear():
    problem = puppet((MUTATION, by()), (LOCAL, down_to(0)), starts=[500])
    search = Bystander(problem, 10_000, 1)
    race(search, Walker(search, problem, Constants()), Constants())
    assert problem.builds == 1


@pytest.mark.parametrize(
    ("time", "iterations", "is_long"), [(0.21, 301, True), (0.19, 301, False), (0.21, 300, False)]
)
def test_a_stall_is_long_in_both_time_and_iterations(time, iterations, is_long):
    stall = Stall()
    stall.count(0.04, 1000, has_improved=False)
    stall.count(0.06, 1000, has_improved=True)
    stall.count(time, iterations, has_improved=False)
    assert stall.is_long(Constants(patience=2, least_wait=300)) == is_long


@pytest.mark.parametrize("lucky", [0, 1, 5, 17])
def test_it_restarts_when_stalled_and_ends_on_the_best_walk(lucky):
    problem = puppet((MUTATION, by(then=1)), starts=[*range(100, 100 + lucky), 70, *range(200, 1000)])
    Auto(1).run(problem, max_calls=50_000)
    assert problem.builds > Constants().rounds[0][0] + 3
    assert {call.value for call in problem.log[32_000:]} == {70}


def test_a_time_slice_stays_short_when_its_first_iteration_is_cheap(monkeypatch):
    """One candidate in ten needs a descent of 50 calls, and a time slice is 40 calls."""
    rng, lengths, learn = random.Random(1), [], MoveSelection.learn
    monkeypatch.setattr(MoveSelection, "learn", lambda *args: (lengths.append(args[1]), learn(*args)))
    problem = puppet((MUTATION, lambda value: 99 if rng.random() < 0.1 else None), (LOCAL, down_to(49)))
    Auto(1).run(problem, max_calls=200_000)
    assert max(lengths) * 200_000 < 500


def test_a_walk_that_drifts_far_above_its_best_is_brought_back():
    problem = puppet((MUTATION, by(-4, then=1)))
    Auto(1).run(problem, max_calls=20_000)
    values = [call.value for call in problem.log]
    assert values.count(96) > 20
    assert max(values) < 96 + 500  # two periods of 200 calls, and their last time slices


def test_local_searches_that_undo_each_other_do_not_descend_for_ever():
    _, problem = walk_on((LOCAL, by(then=-1)), (LOCAL, by(then=1)))
    assert problem.best_value == 99


@pytest.mark.parametrize("each", [move(), move(0)])
def test_a_descent_that_does_harm_is_not_accepted(each):
    walk, _ = walk_on((MUTATION, by(-1)), (LOCAL, by(None, 50)), rest_per_failure=0)
    walk.follow(each, 1)
    assert walk.incumbent == 100
