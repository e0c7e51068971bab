"""What our own experiments add to the papers: controls, sampling on noise, and the CEC entrants."""
