# Which study to run: a preset in studies/. Any key that you add here, in a --configfile or with
# --config outranks the preset's. README.md here explains each key, and gives its default.
study: quick
