"""hrnet's tables and reports as pandas and NumPy hold them. pandas is slow to import, so that waits for its use."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ._program import InputError

if TYPE_CHECKING:
    import pandas as pd


def read_table(path: Path) -> pd.DataFrame:
    import pandas as pd

    if not path.is_file():
        raise InputError(f"{path.parent} has no {path.name}. It is not the folder of a sweep that has begun.")

    # By default, pandas would miss a number's last bit, and take a swept value such as "None" for an empty cell.
    return pd.read_csv(path, float_precision="round_trip", keep_default_na=False, na_values=[""], low_memory=False)


def with_tables(report: dict[str, Any], tables_by_name: Sequence[str] = ()) -> dict[str, Any]:
    """Lists of numbers become arrays, and lists of objects tables."""
    return {key: _by_name(value) if key in tables_by_name else _converted(value) for key, value in report.items()}


def _by_name(rows: dict[str, dict[str, Any]]) -> pd.DataFrame:
    """The metrics and their errors get the columns that they have in a sweep."""
    import pandas as pd

    def flat(row: dict[str, Any]) -> dict[str, Any]:
        own = {key: value for key, value in row.items() if not isinstance(value, dict)}
        errors = {f"{name}_error": error for name, error in (row.get("errors") or {}).items()}
        return {**own, **(row.get("metrics") or {}), **errors}

    return pd.DataFrame([flat(row) for row in rows.values()], index=list(rows))


def _converted(value: Any) -> Any:
    if isinstance(value, dict):
        return with_tables(value)
    if not isinstance(value, list) or not value:
        return value
    if all(isinstance(item, dict) for item in value):
        import pandas as pd

        return pd.DataFrame([with_tables(item) for item in value])
    return np.array(value, float) if _shape(value) is not None else value


def _shape(value: Any) -> tuple[int, ...] | None:
    """Of nested lists of numbers, in which a null will be NaN. None for anything else."""
    if not isinstance(value, list):
        return () if value is None or type(value) in (int, float) else None
    shapes = {_shape(item) for item in value}
    inner = shapes.pop() if len(shapes) == 1 else None
    return None if inner is None else (len(value), *inner)
