"""``timeslab compare``: a script's variables beside its port's.

`sides` gets each side's variables, as the plain `values` that every language is read into.
`matching` pairs and measures them, `diagnosis` explains a mismatch, and `report` prints it all.
"""
