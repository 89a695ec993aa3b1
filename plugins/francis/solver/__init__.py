"""The relations of a Francis turbine: its runner, and the plant round it."""
