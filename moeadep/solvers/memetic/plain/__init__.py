"""The parts for the plain shop with makespan and flowtime."""
