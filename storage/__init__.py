"""Keeping characters, and the ledger of everything that happens to them."""
