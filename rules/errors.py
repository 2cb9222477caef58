"""The one way that Grognard says no."""


class Refusal(Exception):
    """What was asked can't be done. The message is plain text for the asker: the cause, then the fix."""
