"""Tables whose rows a study recomputes where it can, and otherwise takes from the project."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

RECORDED, RECOMPUTED = "recorded, not recomputed", "recomputed"


def over_recorded(rows: Iterable[dict[str, Any]], recorded: pd.DataFrame, key: str) -> pd.DataFrame:
    """The rows, and the recorded ones with other keys. The column `origin` tells them apart."""
    found = {row[key]: row | {"origin": RECORDED} for row in recorded.to_dict("records")}
    found |= {row[key]: row | {"origin": RECOMPUTED} for row in rows}
    return pd.DataFrame(list(found.values()))
