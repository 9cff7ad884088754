"""The parts for every other shop, and for any problem."""
