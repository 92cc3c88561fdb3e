"""The second opinion, by maximum likelihood.

Where specimens have lives of their own, `second_opinion` finds the top of the `log_likelihood` for each of the
`distributions`, takes its limits from the `profile`, and adds `weibull_goodness`. A destructive test has no lives, so
it gets a `common_curve`, which `oven_agreement` tests and whose end-point `unaged_batch` may correct.
"""
