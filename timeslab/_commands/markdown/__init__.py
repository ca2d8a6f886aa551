"""R Markdown as the plain R that knitr would run."""
