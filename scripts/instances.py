from moeadep.io.atomic import write_atomically
from moeadep.io.messages import notice
from moeadep.study.fetching import fetch_instances
from moeadep.study.stage import stage

with stage() as study:
    for line in fetch_instances(study):
        notice(line)
    names = "".join(f"{instance.file_name}\n" for instance in study.all_instances)
    write_atomically(study.folder / "instances.txt", names)
