"""Numbers in, numbers out. Equation and clause numbers are those of IEC 216-3-2:1993.

To audit it, read `groups`, `regression`, `limits`, `bartlett` and `verdict`, in the order of clause 3.
`methods` holds every way in which the 1993 program differs, and `analysis` strings the steps together.
"""
