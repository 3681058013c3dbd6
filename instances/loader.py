"""From what a user types to an instance, for every domain but bin packing."""

import logging
import numbers
import os
import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import attrs

from instances.catalogue import find_entry
from instances.downloads import fetch
from instances.errors import InstanceError, in_file
from instances.files import decode
from instances.finding import Named, file_and_choice, pick, run_generator, sizes_in, unknown, unknown_option
from instances.sources import Entry
from instances.tables.document import Document
from instances.tables.options import TABLE_OPTIONS, TableOptions

Options = Mapping[str, Any]

log = logging.getLogger(__name__)


@attrs.frozen(kw_only=True)
class Loader[Instance: Named]:
    """What one domain supplies. Each has its own as `LOADER` in `instances/DOMAIN/loading.py`.

    Attributes:
        parse: From a file's text and a name for it to its instances. An error's message begins in lower
            case, since the file's name is put before it.
        format: From an instance to a text that `parse` reads.
        example: A recipe, for messages.
        from_entry: Makes an instance of the catalogue, given its file's text, if `parse` does not.
        options: The names of the options that it takes. Those of `TableOptions` apply only to files.
        read: From a user's file and the options to its instances, where `parse` of its text is not enough.
        adjust: Applies the domain's own options to an instance, wherever that came from.
        summary: What was read, in a few words. It is shown for a user's file.
    """

    domain: str
    record: type[Instance]
    parse: Callable[[str, str], Sequence[Instance]]
    format: Callable[[Instance], str]
    generators: Mapping[str, Callable[..., Instance]]
    example: str
    from_entry: Callable[[Entry, str], Instance] | None = None
    options: Sequence[str] = ("encoding",)
    read: Callable[[Document, Options], Sequence[Instance]] | None = None
    adjust: Callable[[Instance, Options], Instance] = lambda instance, options: instance
    summary: Callable[[Instance], str] | None = None

    def load(self, source: object, options: Options) -> Instance:
        """From a HyFlex id, a catalogue name, a recipe `KIND:SIZE[:SEED]`, `FILE[#NAME]` or a record."""
        options = {name: value for name, value in options.items() if value is not None}
        if strangers := [name for name in options if name not in self.options]:
            raise unknown_option(self.domain, strangers[0], self.options, self.generators)
        if self.is_file(source):
            return self._from_file(*file_and_choice(_text_of(source)), options)
        instance = self._find(source)
        if idle := [name for name in options if name in TABLE_OPTIONS and name != "encoding"]:
            raise InstanceError(f"The option {idle[0]} applies only to a file, and {instance.name} is none.")
        return self.adjust(instance, options)

    def is_file(self, source: object) -> bool:
        """A name of the catalogue wins over a file of that name, unless it is given as a path."""
        is_named = not isinstance(source, os.PathLike) and find_entry(self.domain, _text_of(source))
        return not is_named and os.path.lexists(file_and_choice(_text_of(source))[0])

    def _find(self, source: object) -> Instance:
        if isinstance(source, self.record):
            return source
        if isinstance(source, bool) or not isinstance(source, numbers.Integral | str | os.PathLike):
            record, given = self.record.__name__, type(source).__name__
            raise InstanceError(f"An instance is an id, a name, a path or a {record}, not a {given}.")
        text = os.fspath(source) if isinstance(source, os.PathLike) else str(source)
        if not isinstance(source, os.PathLike) and (entry := find_entry(self.domain, text)):
            return self._from_catalogue(entry)
        recipe = re.fullmatch(r"([a-z][\w-]+):([\dx]+)(?::(\d{1,18}))?", text)
        if recipe and (sizes := sizes_in(recipe[2])):
            return run_generator(self.generators, recipe[1], sizes, int(recipe[3] or 0), {})
        raise unknown(self.domain, file_and_choice(text)[0] or text, self.generators, self.example)

    def _from_file(self, file: str, choice: str | None, options: Options) -> Instance:
        table_options = TableOptions(**{name: options[name] for name in options if name in TABLE_OPTIONS})
        with in_file(file):
            document = Document(file, choice, table_options)
            found = self.read(document, options) if self.read else self.parse(document.text, document.name)
        instance = pick(found, file, None if document.is_workbook else choice)
        with in_file(file):
            instance = self.adjust(instance, options)
        if self.summary:
            log.info(f"Read {Path(file).name}: {self.summary(instance)}")
        return instance

    def _from_catalogue(self, entry: Entry) -> Instance:
        text = decode(fetch(entry.file)) if entry.file else ""
        return (
            self.from_entry(entry, text) if self.from_entry else self.parse(text, entry.name)[entry.position]
        )


def _text_of(source: object) -> str:
    if isinstance(source, os.PathLike):
        return str(os.fspath(source))
    return str(source) if isinstance(source, numbers.Integral | str) else ""
