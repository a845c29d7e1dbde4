"""Columns that are kept in the names of a file's folders, as in `roads/source=7/part.parquet`."""

from pathlib import PurePath
from urllib.parse import unquote

from mstref.formats.context import Context
from mstref.formats.tables.headings import end_pairs, is_weight_name, listed

_NULL = "__HIVE_DEFAULT_PARTITION__"


def folder_columns(path: str) -> dict[str, str | None]:
    """Return each such column's value for all of a file's rows.

    >>> folder_columns("roads/year=2024/source=New%20York/part-0.parquet")
    {'year': '2024', 'source': 'New York'}
    """
    pairs = (folder.partition("=") for folder in PurePath(path).parts[:-1])
    return {
        unquote(name): None if value == _NULL else unquote(value)
        for name, mark, value in pairs
        if name and mark
    }


def refuse_folder_columns(context: Context, path: str) -> None:
    """Refuse a text file whose ends or weights are in the names of its folders."""
    choices, needed = context.choices, list[str]()
    names = [name for name in folder_columns(path) if name not in choices.headings]
    if choices.guessed_ends:
        others = ("source", "target", *choices.headings)
        needed += (name for name in names if any(end_pairs([name, it]) for it in others))
    if choices.weight is None and context.options.weight is None:
        needed += filter(is_weight_name, names)
    if needed:
        raise context.error(
            f"its column {listed(needed)} is kept in the name of a folder, which is read only for "
            "Parquet. Save the table as Parquet, or with all its columns in the files"
        )
