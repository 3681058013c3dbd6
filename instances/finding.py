"""The steps from what a user types to an instance that every domain shares."""

import inspect
import os
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path
from typing import Protocol

from instances.catalogue import CATALOGUE
from instances.errors import InstanceError, did_you_mean, first_few


class Named(Protocol):
    @property
    def name(self) -> str: ...


def file_and_choice(text: str) -> tuple[str, str | None]:
    """Split `FILE#NAME`, unless that is itself the name of a file."""
    path = os.path.expanduser(text)  # noqa: PTH111 (Path's raises on an unknown user)
    file, _, choice = (path, "", None) if os.path.lexists(path) else path.rpartition("#")
    return file, choice


def pick[Instance: Named](instances: Sequence[Instance], file: str, choice: str | None) -> Instance:
    """One of a file's instances, by name or by position from 1."""
    names = [instance.name for instance in instances]
    if choice is None:
        if len(instances) == 1:
            return instances[0]
        raise InstanceError(
            f"{file} holds {len(names)} instances ({first_few(names)}). "
            f"Choose one by name or by position: {file}#{names[0]} or {file}#1."
        )
    wanted = "".join(choice.split()).lower()
    positions = [at for at, name in enumerate(names, start=1) if "".join(name.split()).lower() == wanted]
    if len(positions) > 1:
        options = " or ".join(f"#{position}" for position in positions[:6])
        raise InstanceError(f"{file} has {len(positions)} instances named {choice}. Choose {options}.")
    positions = positions or [at for at in range(1, len(names) + 1) if str(at) == wanted]
    if not positions:
        hint = did_you_mean(choice, names) or f" Give a name ({first_few(names)}) or 1 to {len(names)}."
        raise InstanceError(f"{file} has no instance {choice!r}.{hint}")
    return instances[positions[0] - 1]


def run_generator[Instance: Named](
    generators: Mapping[str, Callable[..., Instance]],
    kind: str,
    sizes: Sequence[int],
    seed: int,
    parameters: Mapping[str, object],
) -> Instance:
    """A generator takes its sizes and `seed` by position or name, and any parameters by name alone."""
    if kind not in generators:
        hint = did_you_mean(kind, generators) or f" Choose from {', '.join(generators)}."
        raise InstanceError(f"There is no generator {kind!r}.{hint}")
    arguments = inspect.getfullargspec(generators[kind])
    for name in parameters:
        if name not in arguments.kwonlyargs:
            known = ", ".join(arguments.kwonlyargs) or "none"
            raise InstanceError(f"{kind} has no parameter {name!r}. Its parameters: {known}.")
    size_names = arguments.args[: arguments.args.index("seed")]
    if len(sizes) > len(size_names):
        raise InstanceError(
            f"The size of a {kind} instance is written {'x'.join(map(str.upper, size_names))}."
        )
    return generators[kind](*sizes, seed=seed, **parameters)


def unknown_option(
    domain: str, name: str, options: Collection[str], generators: Mapping[str, Callable[..., object]]
) -> InstanceError:
    """The error for an option of `load_instance` that the domain lacks."""
    if any(name in inspect.getfullargspec(generator).kwonlyargs for generator in generators.values()):
        return InstanceError(
            f"{name} is a parameter of a generator, not an option for loading. Make a file with "
            f"`hyflex instances generate KIND -d {domain} --size N --set {name}=VALUE --out FILE`, "
            "and load that file."
        )
    hint = did_you_mean(name, options) or f" Its options are {', '.join(options)}."
    return InstanceError(f"The option {name} does not apply to {domain}.{hint}")


def sizes_in(text: str) -> list[int] | None:
    """The numbers of a size such as 500 or 50x10."""
    return list(map(int, text.split("x"))) if re.fullmatch(r"\d{1,18}(x\d{1,18}){0,2}", text) else None


def unknown(domain: str, text: str, generators: Collection[str], example: str) -> InstanceError:
    """The error for a text that names no instance. `example` is a recipe of the domain."""
    entries = CATALOGUE[domain]
    if re.fullmatch(r"-?\d+", text):
        last = [entry.name for entry in entries if entry.collection == "hyflex"][-1]
        return InstanceError(f"There is no instance {text} of {domain}: its HyFlex ids are 0 to {last}.")
    if text.partition(":")[0] in generators:
        return InstanceError(f"A generated instance is written KIND:SIZE or KIND:SIZE:SEED, as {example}.")
    try:
        neighbours = [str(path) for path in Path(text).parent.iterdir() if path.is_file()]
    except (OSError, ValueError):
        neighbours = []
    hint = did_you_mean(
        text, [*(name for entry in entries for name in (entry.name, entry.alias)), *neighbours]
    )
    return InstanceError(
        f"There is no instance or file {text!r}.{hint or ' `hyflex instances list` shows the names.'}"
    )
