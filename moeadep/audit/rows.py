"""A measured Table 1 beside the paper's."""

import pandas as pd

from moeadep.audit import paper


def beside_paper(table: pd.DataFrame) -> pd.DataFrame:
    """With the paper's value of each column, as `paper_hv_a` and so on, where it has the size."""
    names = [f"paper_{name}" for name in paper.COLUMNS]
    stated = pd.DataFrame.from_dict(paper.TABLE1, orient="index", columns=names)
    return table.join(stated, on="problem")


def paper_rows(table: pd.DataFrame) -> pd.DataFrame:
    """The rows that make the paper's own comparison, and whether each `is_full` in its effort."""
    own = table[table["problem"].isin(paper.TABLE1) & table["b_source"].isin(paper.B_SOURCES)]
    is_whole = own["instances"] == paper.INSTANCES_PER_ROW
    is_full = is_whole & (own["runs"] == paper.RUNS) & (own["budget"] == 1)
    return beside_paper(own).assign(is_full=is_full)
