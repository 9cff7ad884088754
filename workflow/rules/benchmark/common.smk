# A benchmark runs what its config lists, and nothing else.

add_outside_fronts()

TABLES = tables("summary", "hypervolume", "epsilon", "igd_plus", "ranks", "tests", "improvements")
FINAL_RESULTS = [result("runs.csv"), result("points.csv"), *TABLES]


def outstanding():
    return unstored(due_batches())


def start_study():
    start(outstanding())


def finish_study():
    finish()
