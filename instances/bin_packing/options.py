"""What a user can say about a bin-packing file, where it does not speak for itself."""

from collections.abc import Mapping
from typing import Any, ClassVar

import attrs

from instances.bin_packing.exact import Size
from instances.bin_packing.generators import GENERATORS
from instances.errors import InstanceError
from instances.finding import unknown_option
from instances.tables.options import Choice, TableOptions, line_numbers, several
from instances.units import Unit, unit_named

LAYOUTS = ("benchmark", "table", "list", "count-first", "size-first")


def _unit(name: Any) -> Unit | None:
    if name is None or isinstance(name, Unit):
        return name
    if unit := unit_named(str(name)):
        return unit
    raise InstanceError(f"There is no unit {name!r}. Use one such as mm, m, in, ft, kg, lb, s or min.")


@attrs.frozen(kw_only=True)
class ReadOptions(TableOptions):
    """See docs/your-files.md."""

    roles: ClassVar[tuple[str, ...]] = ("size", "quantity", "name", "unit", "capacity")
    has_materials: ClassVar[bool] = True

    capacity: Size | None = None
    kerf: Size | None = None
    unit: Unit | None = attrs.field(default=None, converter=_unit)
    size_column: Choice | None = None
    quantity_column: Choice | None = None
    name_column: Choice | None = None
    group_column: tuple[Choice, ...] = attrs.field(default=(), converter=several)
    keep_line: tuple[range, ...] = attrs.field(default=(), converter=line_numbers)
    layout: str | None = None

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        if self.layout not in (None, *LAYOUTS):
            raise InstanceError(f"The layout must be one of {', '.join(LAYOUTS)}, not {self.layout!r}.")
        for role in self.column.keys() - self.roles:
            raise InstanceError(f"A column's role is one of {', '.join(self.roles)}, and not {role!r}.")

    @classmethod
    def checked(cls, options: Mapping[str, Any]) -> "ReadOptions":
        known = attrs.fields_dict(cls)
        for name in options.keys() - known.keys():
            raise unknown_option("bin-packing", name, known, GENERATORS)
        return cls(**{name: value for name, value in options.items() if value is not None})

    @property
    def columns(self) -> dict[str, Choice]:
        """The columns that were chosen, by role."""
        chosen = {"size": self.size_column, "quantity": self.quantity_column, "name": self.name_column}
        return {**self.column, **{role: column for role, column in chosen.items() if column is not None}}

    def keeps(self, line: int) -> bool:
        return any(line in span for span in self.keep_line)

    @property
    def speaks_of_columns(self) -> bool:
        return bool(self.columns or self.group_column or self.ignore_column)
