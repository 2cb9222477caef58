"""Characters and servers as files: reading those that people bring, and writing ours."""
