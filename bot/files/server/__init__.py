"""A whole server as one file: JSON Lines, gzipped.

A line is a record. Parsing one vast JSON document would hold the interpreter, and with it every other server, for
seconds; a line at a time lets them in between.
"""
