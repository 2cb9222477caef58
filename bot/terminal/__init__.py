"""The same bot, played in a terminal over a simulated Discord."""
