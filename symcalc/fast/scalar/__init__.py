"""The solver: one state or one load at a time, in Python that numba can compile whole.

So nothing here allocates, raises or imports numpy, and every argument has an annotation, which
the compiler takes as its type. All units are coherent.
"""
