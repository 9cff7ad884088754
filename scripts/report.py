from moeadep.analysis.results import Results
from moeadep.io.atomic import write_atomically
from moeadep.report.page import render
from moeadep.study.stage import stage

with stage() as study:
    write_atomically(study.folder / "report.html", render(Results(study)))
