"""All of matplotlib, imported on first use. These functions draw the numbers they are given."""
