# The results in reports/published/, checked and analysed again with no search.
# With replay=false, the same runs are made afresh.
replay: true
stand_in: false
instances: [ta001-ta030]
