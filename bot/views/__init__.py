"""Buttons, menus and forms, and what using them does."""
