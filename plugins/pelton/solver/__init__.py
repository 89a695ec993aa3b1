"""The relations of impulse turbines: the wheel, and the water that feeds it."""
