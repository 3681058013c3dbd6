"""The framework's errors, and the argument checks that raise them."""

import math
import numbers
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from hyflex.systems import system
from instances.errors import did_you_mean

ONLY_INFINITE_VALUES = (
    "Every solution of the run had the value infinity. "
    "Allow a larger budget, or let the domain give an infeasible solution a finite penalty."
)


class UsageError(ValueError):
    """A bad argument, or a call out of order. The message says what to do."""


class BudgetSpent(BaseException):
    """Ends a search that runs on past its budget. `except Exception` in the search does not catch it."""


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn a failure to write into a plain message."""
    if fault := system.fault_in_path(path):
        raise UsageError(f"Cannot write {path}: {fault}.")
    try:
        yield
    except OSError as error:
        raise UsageError(f"Cannot write {path}: {system.reason_for(error)}.") from None


def choose[Choice](name: str, choices: Mapping[str, Choice], refusal: str) -> Choice:
    """The choice of this name. The `refusal` of any other is followed by the name and a hint."""
    if name not in choices:
        hint = did_you_mean(name, choices) or (f" Choose from: {', '.join(choices)}." if choices else "")
        raise UsageError(f"{refusal} {name!r}.{hint}")
    return choices[name]


def check_whole(name: str, value: object, least: float, most: float = math.inf) -> int:
    """`value` as an integer from `least` to `most`."""
    if isinstance(value, numbers.Integral) and not isinstance(value, bool) and least <= int(value) <= most:
        return int(value)
    allowed = f"of at least {least}" if most == math.inf else f"from {least} to {most:,}"
    raise UsageError(f"{name} must be a whole number {allowed}, not {value!r}.")


def check_between(name: str, value: object, low: float, high: float, *, strictly: bool = False) -> float:
    """`value` as a float from `low` to `high`, which `strictly` leaves out."""
    if isinstance(value, float | int | numbers.Real) and not isinstance(value, bool):
        try:
            number = float(value)
        except OverflowError:
            number = math.nan
        if (low < number < high) if strictly else (low <= number <= high):
            return number
    if not strictly:
        allowed = f"a number from {low} to {high}"
    elif high < math.inf:
        allowed = f"a number above {low} and below {high}"
    else:
        allowed = "a finite number" + (f" above {low}" if low > -math.inf else "")
    raise UsageError(f"{name} must be {allowed}, not {value!r}.")
