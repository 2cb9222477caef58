"""Character generation (§1): a chain of questions, answered by a player or by the dice."""
