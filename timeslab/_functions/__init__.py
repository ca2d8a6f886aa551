"""The R functions, a file a topic: each checks its arguments, calls the numerics, builds a result.

Signs are Timeslab's throughout, and coefficient vectors omit the leading 1:

    x[t] + α1 x[t-1] + ... + αp x[t-p] = ε[t] + β1 ε[t-1] + ... + βq ε[t-q].
"""
