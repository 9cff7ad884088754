scheduler: greedy
rerun-incomplete: true
# The workflow holds a lock of its own, which cannot outlive a killed process.
nolock: true
