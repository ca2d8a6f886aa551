"""The examples behind ``timeslab reproduce``: a folder for each chapter or source.

Each example is a script that runs by itself, and reports through `timeslab.textbook.page`.
"""
