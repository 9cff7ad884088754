import json

from moeadep.analysis import tables, typesetting
from moeadep.analysis.claims import Evidence, judge
from moeadep.analysis.frames import read_table, write_table
from moeadep.io.atomic import write_atomically
from moeadep.io.writing import csv_text
from moeadep.study.stage import stage

with stage() as study:
    folder = study.folder
    metrics = read_table(folder / "metrics.csv")
    table1 = tables.table1(metrics)
    write_table(folder / "table1.csv", table1)
    write_atomically(folder / "table1.tex", typesetting.latex(table1))
    write_atomically(folder / "table1.md", typesetting.markdown(table1))
    for name, build in tables.FURTHER.items():
        write_table(folder / "tables" / f"{name}.csv", build(metrics))

    calibration = json.loads((folder / "calibration.json").read_text())
    evidence = Evidence.of(
        metrics, read_table(folder / "proof.csv"), calibration, study.config["reference_point"]
    )
    claims = judge(evidence)
    write_atomically(
        folder / "claims.csv", csv_text(claims[0]._fields[:4], [claim[:4] for claim in claims])
    )
    write_atomically(
        folder / "claims.json", json.dumps([claim._asdict() for claim in claims], indent=1)
    )
