"""The chapters that a topic can cite."""

SYSTEM = "Chapter 5: "
CHARACTERS, COMBAT, EQUIPMENT = (f"Chapter {number}, at second hand" for number in (2, 6, 8))
