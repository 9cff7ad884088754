"""What the paper reports."""

COLUMNS = ("hv_a", "hv_b", "c_ab", "c_ba")
TABLE1 = {
    "20x5": (0.884, 0.612, 0.988, 0),
    "20x10": (0.901, 0.640, 0.997, 0),
    "20x20": (0.889, 0.648, 0.993, 0),
    "50x5": (0.981, 0.730, 0.995, 0),
    "50x10": (0.904, 0.623, 0.937, 0),
    "50x20": (0.906, 0.635, 0.938, 0.003),
    "100x5": (0.984, 0.597, 0.989, 0),
    "100x10": (0.944, 0.521, 0.949, 0),
    "100x20": (0.885, 0.622, 0.884, 0),
    "200x10": (0.959, 0.497, 0.997, 0),
    "200x20": (0.862, 0.547, 0.882, 0),
}
B_SOURCES = ("published", "recorded")  # those of ours that stand for the paper's B
INSTANCES_PER_ROW, RUNS = 10, 20
CALIBRATION_INSTANCES = tuple(f"ta{number:03}" for number in range(1, 111, 10))
CALIBRATION_RUNS, SETTINGS = 10, 216
LEAST_HV_DIFFERENCE, DOMINATED_SHARE = 0.2, 0.9
