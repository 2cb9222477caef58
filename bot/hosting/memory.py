"""Settings of Python and the C library that keep a long-running bot small."""

import ctypes
import gc
from contextlib import suppress

_OBJECTS_BETWEEN_COLLECTIONS = 2_000  # at Python's 700, most of what a collection walks is a command under way
_M_ARENA_MAX = -8  # from glibc's malloc.h


def economise() -> None:
    """Call it before any thread starts.

    glibc gives each thread a heap of its own, so that threads needn't take turns. Python's take turns anyway.
    """
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    with suppress(OSError, AttributeError):  # another C library
        ctypes.CDLL("libc.so.6").mallopt(_M_ARENA_MAX, 1)
