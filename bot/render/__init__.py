"""Reports and sheets as Discord messages, within Discord's limits. Nothing else knows Markdown."""
