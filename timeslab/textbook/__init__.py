"""The examples behind ``timeslab reproduce``, one to a module, each meant to be read.

They use only the public API. They are not part of it: run them through the command.
"""
