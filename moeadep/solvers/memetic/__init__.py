"""Our own solver, for any shop or problem. It is no part of the paper."""
