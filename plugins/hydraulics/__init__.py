"""What the plugins share: the liquid, the shaft, pipe flow and pictures."""
