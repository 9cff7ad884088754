import json
import sys

from moeadep.io.atomic import write_atomically
from moeadep.io.messages import notice
from moeadep.study.published import advice, fetch_published, status_file
from moeadep.study.stage import stage

with stage() as study:
    status = fetch_published(study) | {"sources": sys.argv[2]}
    write_atomically(status_file(study), json.dumps(status))
    print(f"{len(status['fronts'])} fronts")
    if status["missing"]:
        notice(
            f"The study goes on without the published fronts ({status['missing']}). {advice(study)}"
        )
