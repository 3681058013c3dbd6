"""A record of a search's calls, in bounded space."""

from typing import Any

import attrs

from hyflex.output.display import Records, data_frame, html_table


@attrs.frozen
class Call:
    """One heuristic call.

    Attributes:
        number: Its place among the run's calls, from 1.
        seconds: The time on the run's clock when it ended.
        before: The objective of its source, which in most searches is the current solution.
        after: The objective of its result.
        best: The best so far, this result included.
        tracked: What the search had last given to `track`.
    """

    number: int
    seconds: float
    heuristic: int
    before: float
    after: float
    best: float
    tracked: dict[str, float]


@attrs.frozen
class Use:
    """What one heuristic did in a whole run.

    Attributes:
        improvements: Its calls whose result was better than their source.
        gain: The sum of those improvements, except any from an infinite value.
    """

    heuristic: int
    name: str
    calls: int
    seconds: float
    improvements: int
    gain: float


@attrs.frozen
class Recording:
    """What `run(..., record=True)` keeps.

    Attributes:
        calls: Every call, or in a long run an even sample of them.
        use: Each heuristic's totals, over every call.
        periods: For stretches of equal length, the number of the last call and the calls of each id.
        frames: Some of the best solutions on the way, each after the number of its call.
    """

    calls: tuple[Call, ...]
    use: Records[Use]
    periods: tuple[tuple[int, tuple[int, ...]], ...]
    frames: tuple[tuple[int, Any], ...]

    def to_frame(self) -> Any:
        """`calls` as a pandas data frame, with a column for each tracked value."""
        rows = [attrs.asdict(call) for call in self.calls]
        for row in rows:
            tracked = row.pop("tracked")
            row |= {f"tracked {name}" if name in row else name: value for name, value in tracked.items()}
        return data_frame(rows)

    def __repr__(self) -> str:
        return (
            f"<Recording of {sum(each.calls for each in self.use):,} calls, {len(self.calls):,} of them kept>"
        )

    def _repr_html_(self) -> str:
        return html_table([attrs.asdict(each) for each in self.use], caption=repr(self).strip("<>"))
