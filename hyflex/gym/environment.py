"""The environment: its episodes, observations and rewards."""

import contextlib
import copy
import io
import math
import warnings
import weakref
from collections.abc import Iterable, Sequence
from typing import Any

import gymnasium
import numpy as np
import numpy.typing as npt
from gymnasium.envs.registration import EnvSpec

from hyflex.errors import BudgetSpent, UsageError, check_whole
from hyflex.gym.actions import Actions, Rule
from hyflex.gym.pickling import Portable, PortableDict
from hyflex.gym.problems import Domain, Problems, copy_of, place_in
from hyflex.gym.timer import Timer
from hyflex.output.pictures import picture_of
from hyflex.problem import apply_any, can_draw, lift_limits, start_afresh
from hyflex.running.budget import Budget
from hyflex.running.clock import CHESC_SECONDS, Clock, check_clock

NAME, ENTRY_POINT = "hyflex/Selection-v0", "hyflex.gym:SelectionEnv"

Observation = npt.NDArray[np.float32]

_CURRENT, _CANDIDATE, _BEST = range(3)
_FIGURES = 5  # before the last heuristic in an observation
_DEFAULT_CALLS = 1000
_NOT_LISTED = -1

# The environment that uses a problem, by the problem's id.
_users: "weakref.WeakValueDictionary[int, SelectionEnv]" = weakref.WeakValueDictionary()


class SelectionEnv(Portable, gymnasium.Env[Observation, Any]):
    """An episode is one search from a new solution. An action is the id of the heuristic to apply.

    A crossover mates the current solution with the best so far. The reward is the fall of the best
    value, as a share of the first finite value. A fall from infinity earns 1. An observation holds, each
    from 0 or -1 to 1:

    | index | meaning |
    |---|---|
    | 0 | the share of the episode that has passed |
    | 1 | the sign of the last candidate's change: -1 better, 0 equal, 1 worse |
    | 2 | the size of that change, relative to the two values |
    | 3 | how far the current value is above the best, likewise |
    | 4 | the share of the episode since the best last fell |
    | 5 + id | 1 for the last heuristic |

    If `intensity`, `depth` or `acceptance` is a list, the agent chooses from it. An action is then the
    heuristic's id, followed by an index into each of the lists, in that order.

    Args:
        domain: A name as for `-d`, a class, or a problem object, which the environment takes over.
            An environment that was using that object goes on with a copy.
        instance: What `load_instance` takes; None if the problem has one loaded. A list that is not
            itself an instance of the domain is taken as `instances`.
        instances: One of these is drawn for each episode.
        heuristics: The name of one of the domain's heuristic sets.
        max_calls: The steps after which an episode is truncated. By default 1,000, or under a time
            limit any number.
        time_limit: The seconds after which an episode is truncated. The agent's own time does not count.
        clock: "cpu", or "hyflex", on which the time limit is 600 unless given.
        intensity: α, or a list of values. By default the problem's own.
        depth: β, likewise.
        acceptance: "not-worse", "improving", "all", a function of the current and candidate values, or a
            list of those. With "agent", an action ends in 1 to accept the previous candidate, or else 0.
        flat_actions: Whether an action of several parts is one number (`Discrete`, not `MultiDiscrete`).
        render_mode: None or "rgb_array", which draws the current solution.

    Attributes:
        problem: The problem of the latest episode.
    """

    metadata: dict[str, Any] = {"render_modes": ["rgb_array"], "render_fps": 4}
    _spec: EnvSpec | None = None
    _repeats = True
    _failure: UsageError | None = None

    def __init__(
        self,
        domain: Domain,
        instance: Any = None,
        *,
        instances: Iterable[Any] | None = None,
        heuristics: str | None = None,
        max_calls: int | None = None,
        time_limit: float | None = None,
        clock: Clock = "cpu",
        intensity: float | Sequence[float] | None = None,
        depth: float | Sequence[float] | None = None,
        acceptance: str | Rule | Sequence[str | Rule] = "not-worse",
        flat_actions: bool = False,
        render_mode: str | None = None,
    ) -> None:
        arguments = {name: value for name, value in locals().items() if name not in ("self", "__class__")}
        self.clock = check_clock(clock)
        if time_limit is None and clock == "hyflex":
            time_limit = CHESC_SECONDS
        self.time_limit = Budget.checked(time_limit, None, None).time_limit
        if max_calls is None and time_limit is None:
            max_calls = _DEFAULT_CALLS
        self.max_calls = None if max_calls is None else check_whole("max_calls", max_calls, 1)

        maker = Problems(domain, heuristics)
        if earlier := _users.get(id(domain)):
            earlier._give_up(domain)
        self._problems, self._instances = maker.loaded(instance, instances)
        self.problem = self._problems[0]
        if clock == "hyflex":
            for problem in self._problems:
                problem.hyflex_costs()  # refuses now what the clock does not cover

        if not can_draw(self.problem):
            self.metadata = self.metadata | {"render_modes": []}
        if render_mode not in (None, *self.metadata["render_modes"]):
            raise UsageError(f"{type(self.problem).__name__} cannot be rendered as {render_mode!r}.")
        self.render_mode = render_mode

        count = self.problem.number_of_heuristics
        self._actions = Actions(count, intensity, depth, acceptance, flat_actions)
        self._accepts: Rule
        self._set(self._actions.first)
        self._observation_size = _FIGURES + count
        self.action_space = self._actions.space()
        self.observation_space = gymnasium.spaces.Box(-1, 1, (self._observation_size,), np.float32)

        self._timer: Timer | None = None
        self._place: int | None = None
        self._is_over = True
        self._claim_problems()
        if time_limit is not None and clock == "cpu":
            self._repeats = False
            if instances is not None:
                arguments["instances"] = self._instances  # an iterator is used up
            self.spec = EnvSpec(NAME, ENTRY_POINT, kwargs=arguments)

    @property
    def spec(self) -> EnvSpec | None:
        """Gymnasium's record of the arguments. It says `nondeterministic` under a limit of CPU time."""
        return self._spec

    @spec.setter
    def spec(self, spec: EnvSpec | None) -> None:
        if spec is not None:
            spec.kwargs = PortableDict(spec.kwargs)
            spec.nondeterministic |= not self._repeats
        self._spec = spec

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Observation, dict[str, Any]]:
        """Begin an episode. `options={"instance": x}` loads another instance first.

        With a list of instances, x is for this episode only, and is not loaded again if it is in the list.
        """
        if self._failure:
            raise self._failure
        super().reset(seed=seed)
        options = options or {}
        for name in options.keys() - {"instance"}:
            warnings.warn(f"reset() has no option {name!r}. Its only option is 'instance'.", stacklevel=2)
        self._end_episode()
        self._choose_problem(int(self.np_random.integers(2**62)), options)
        self._set({name: self._actions.first[name] for name in self._actions.choices})
        start_afresh(self.problem)
        if self.time_limit is None:
            self._timer = None
            self._build()
        else:
            self._timer = Timer(Budget(self.time_limit, self.max_calls), self.clock)
            with self._timer.running(self.problem):
                self._build()
        self._current = self._best = self._candidate = self.problem.function_value(_CURRENT)
        self._scale = abs(self._current) or 1.0
        self._calls = 0
        self._improved_at: float = 0
        self._is_over, self._accepted, self._change = False, True, 0.0
        return np.zeros(self._observation_size, np.float32), self._info()

    def step(self, action: Any) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        """Apply a heuristic. The info has `current`, `best` and `accepted`.

        With a list of instances it also has the index `instance`, and under a time limit `seconds`.
        """
        if self._is_over:
            raise gymnasium.error.ResetNeeded("Call reset() to begin an episode.")
        if self._actions.has_parts:
            heuristic, settings = self._actions.meaning(action)
            self._set(settings)
        else:
            heuristic = action.item() if hasattr(action, "item") else action
        before = self._best
        if self._timer:
            with self._timer.running(self.problem):
                self._move(heuristic)
            now, length = self._timer.progress, 1.0
        else:
            self._move(heuristic)
            now, length = self._calls, self.max_calls  # type: ignore[assignment]
        reward = 0.0
        if self._best < before:
            reward, self._improved_at = self._reward(before), now

        observation = np.zeros(self._observation_size, np.float32)
        observation[0] = now / length
        if change := self._change:
            observation[1] = (change > 0) - (change < 0)
            observation[2] = abs(change)
        if self._current != self._best:
            observation[3] = _relative(self._best, self._current)
        observation[4] = (now - self._improved_at) / length
        observation[_FIGURES + int(heuristic)] = 1
        if truncated := now >= length:
            self._end_episode()
        return observation, reward, False, truncated, self._info()

    def render(self) -> Any:
        """The current solution as an array of pixels, if `render_mode` asks for that."""
        if self.render_mode is None:
            return None
        from PIL import Image

        png = picture_of(self.problem, self.problem.solution(_CURRENT), dpi=60)
        return np.array(Image.open(io.BytesIO(png)).convert("RGB"))

    def close(self) -> None:
        """Free the problem from the time limit of an unfinished episode."""
        if self._timer:
            self._end_episode()

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        self._claim_problems()

    # An episode

    def _choose_problem(self, seed: int, options: dict[str, Any]) -> None:
        must_load = "instance" in options
        if (listed := self._instances) is not None:
            if must_load:
                place = place_in(listed, options["instance"])
            else:
                place = int(self.np_random.integers(len(listed)))
            must_load = place is None
            if must_load and len(self._problems) == len(listed):
                self._problems.append(copy_of(self.problem))  # for any instance that is not listed
                self._claim_problems()
            self._place = _NOT_LISTED if place is None else place
            previous, self.problem = self.problem, self._problems[self._place]
            self.problem.intensity_of_mutation = previous.intensity_of_mutation
            self.problem.depth_of_search = previous.depth_of_search
        self.problem.seed = seed
        if must_load:
            self.problem.load_instance(options["instance"])

    def _set(self, settings: dict[str, Any]) -> None:
        if "intensity" in settings:
            self.problem.intensity_of_mutation = settings["intensity"]
        if "depth" in settings:
            self.problem.depth_of_search = settings["depth"]
        if "acceptance" in settings:
            self._accepts = settings["acceptance"]

    def _build(self) -> None:
        with contextlib.suppress(BudgetSpent):  # the solution is stored, and the first step ends the episode
            self.problem.initialise_solution(_CURRENT)
        self.problem.copy_solution(_CURRENT, _BEST)

    def _move(self, heuristic: int) -> None:
        judges_later, self._change = self._actions.judges_later, 0.0
        self._accepted = judges_later and self._calls > 0 and self._judge()
        self._candidate = candidate = apply_any(self.problem, heuristic, _CURRENT, _BEST, _CANDIDATE)
        self._calls += 1
        if self._timer and self._timer.call_was_late(self.problem):
            return
        self._change = _relative(self._current, candidate)
        if not judges_later:
            self._accepted = self._judge()
        if candidate < self._best:
            self.problem.copy_solution(_CANDIDATE, _BEST)
            self._best = candidate

    def _reward(self, best_before: float) -> float:
        if best_before < math.inf:
            return (best_before - self._best) / self._scale
        self._scale = abs(self._best) or 1.0
        return 1.0

    def _judge(self) -> bool:
        if not self._accepts(self._current, self._candidate):
            return False
        self.problem.copy_solution(_CANDIDATE, _CURRENT)
        self._current = self._candidate
        return True

    def _end_episode(self) -> None:
        if self._timer and not self._is_over:
            lift_limits(self.problem)
        self._is_over = True

    def _info(self) -> dict[str, Any]:
        info = {"current": self._current, "best": self._best, "accepted": self._accepted}
        if self._place is not None:
            info["instance"] = self._place
        if self._timer:
            info["seconds"] = self._timer.seconds
        return info

    # One environment for each problem

    def _claim_problems(self) -> None:
        _users.update({id(problem): self for problem in self._problems})

    def _give_up(self, problem: Any) -> None:
        """Go on with a copy, because a newer environment takes the problem over."""
        if not any(each is problem for each in self._problems):
            return
        try:
            twin = copy_of(problem)
        except UsageError as error:  # it matters only if this environment is used again
            self._failure, self._is_over = error, True
            return
        self._problems = [twin if each is problem else each for each in self._problems]
        if self.problem is problem:
            self.problem, self._timer = twin, copy.copy(self._timer)
        self._claim_problems()


def _relative(old: float, new: float) -> float:
    """The change, from -1 to 1 whatever the objective's scale."""
    if new == old:
        return 0.0
    size = abs(old) + abs(new)
    return (new - old) / size if size < math.inf else 1.0 if new > old else -1.0
