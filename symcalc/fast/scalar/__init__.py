"""The solver: one state or one load at a time, in Python that numba can compile whole.

So nothing here allocates, raises or imports numpy. All units are coherent.
"""
