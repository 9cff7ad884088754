"""Any study: its config, its plan, the store, and making one run."""
