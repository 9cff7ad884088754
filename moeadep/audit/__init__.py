"""What is particular to the paper: Table 1, the rival, the calibration, the proof, the claims."""
