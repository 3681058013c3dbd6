"""Making the `Recording` of a run."""

import math
import random
from collections.abc import Callable, Sequence
from typing import Any

from hyflex.errors import UsageError
from hyflex.heuristics import Heuristic
from hyflex.output.display import Records
from hyflex.recording import Call, Recording, Use
from hyflex.running.budget import Meter
from hyflex.running.tallies import Tallies, call_counts

DEFAULT_SIZE = 10_000

_MOST_PERIODS = 128
_MOST_FRAMES = 60
_MOST_TRACKED = 100


class Recorder:
    """Is told of each call that counts and of each new best. It keeps at most `size` calls."""

    def __init__(self, meter: Meter, tallies: Tallies, best_solution: Callable[[], Any], size: int) -> None:
        self._meter, self._tallies, self._best_solution, self._size = meter, tallies, best_solution, size
        self._tracked: dict[str, Any] = {}
        self._calls: list[Call] = []
        self._stride = self._next_kept = 1
        self._sampling = random.Random(0)  # a fixed stride could fall in step with the search
        self._improvements, self._gains = dict.fromkeys(tallies, 0), dict.fromkeys(tallies, 0.0)
        self._counts_so_far: list[tuple[int, tuple[int, ...]]] = []
        self._period = 1
        self._frames: list[tuple[int, Any]] = []
        self._frame_spacing = 1.02

    def track(self, values: dict[str, float | Callable[[], float]]) -> None:
        self._tracked |= values
        if len(self._tracked) > _MOST_TRACKED:
            raise UsageError(f"At most {_MOST_TRACKED} values can be tracked. Use the same names each time.")

    def note_call(self, heuristic: int, before: float, after: float) -> None:
        meter, number = self._meter, self._meter.calls
        if after < before:
            self._improvements[heuristic] += 1
            if before < math.inf:
                self._gains[heuristic] += before - after
        if number >= self._next_kept:
            seconds = meter.estimated_seconds()
            self._keep(
                Call(number, seconds, heuristic, before, after, meter.best_value, self._read_tracked())
            )
        if number % self._period == 0:
            self._counts_so_far.append((number, call_counts(self._tallies)))
            if len(self._counts_so_far) == _MOST_PERIODS:
                del self._counts_so_far[::2]
                self._period *= 2

    def note_best(self) -> None:
        calls = self._meter.calls
        if self._frames and calls <= self._frames[-1][0] * self._frame_spacing:
            return
        if len(self._frames) == _MOST_FRAMES - 1:  # one place is for the last
            del self._frames[1::2]
            self._frame_spacing **= 2
        self._frames.append((calls, self._best_solution()))

    def recording(self, heuristics: Sequence[Heuristic]) -> Recording:
        if self._meter.calls % self._period:
            self._counts_so_far.append((self._meter.calls, call_counts(self._tallies)))
        periods, earlier = [], (0,) * len(heuristics)
        for end, counts in self._counts_so_far:
            periods.append((end, tuple(now - then for now, then in zip(counts, earlier, strict=True))))
            earlier = counts
        frames = self._frames
        if frames:
            last = self._meter.trace.points()[-1].calls
            frames = [*(frame for frame in frames if frame[0] < last), (last, self._best_solution())]
        use = Records(map(self._use_of, heuristics))
        return Recording(tuple(self._calls), use, tuple(periods), tuple(frames))

    def _use_of(self, heuristic: Heuristic) -> Use:
        tally, id = self._tallies[heuristic.id], heuristic.id
        return Use(id, heuristic.name, tally.calls, tally.seconds, self._improvements[id], self._gains[id])

    def _keep(self, call: Call) -> None:
        if len(self._calls) == self._size:
            pairs = (self._calls[start : start + 2] for start in range(0, self._size, 2))
            self._calls = [self._sampling.choice(pair) for pair in pairs]
            self._stride *= 2
        self._calls.append(call)
        next_stretch = -(-call.number // self._stride) * self._stride
        self._next_kept = next_stretch + self._sampling.randint(1, self._stride)

    def _read_tracked(self) -> dict[str, float]:
        values = {}
        for name, given in self._tracked.items():
            value = given() if callable(given) else given
            try:
                values[name] = float(value)
            except (TypeError, ValueError):
                raise UsageError(f"track() takes numbers, and {name} is {value!r}.") from None
        return values
