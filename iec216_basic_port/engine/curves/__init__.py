"""From a property measured against time to times to end-point (IEC 60493-1, 4; the manual's "Property curves").

`destructive.fit_property` takes a test along this route:

1. `series` sorts the readings into runs, one for each oven or re-measured specimen, and gives each its end-point.
2. `curve` finds each run's time. Its readings become `batches`, the ovens together choose a time scale by its
   `straightness`, and the `crossing` is read from the batches nearest the end-point.
3. The crossings become groups of times for clause 3: by `parallels` (4.2), or as they are if `remeasured` (4.1.2).
4. `trend` measures the `scatter` between batches, about a `shifted_spline`. That and the doubt in each crossing raise
   the groups' ε (`PropertyFit.weighted`), and so widen clause 3's limit.

Throughout, a margin is how far a reading is short of the end-point, on the property's scale. It falls through zero
at the crossing, whether the property falls or rises. `remarks` and `rough` say what is doubtful in the result.
"""
