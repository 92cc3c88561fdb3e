"""Data for tests, made without the engine."""

import random
from pathlib import Path
from statistics import NormalDist

from iec216_basic_port import DataSet, Group

ROOT = Path(__file__).parent.parent
FIXTURES = ROOT / "fixtures"
A, B = -9.3395246, 6804.9189  # Appendix B's line


def median_hours(celsius, a=A, b=B):
    return 10 ** (a + b / (celsius + 273))


def ideal(ovens=(240, 260, 280), n=21, sigma=0.1, bend=0.0, scale=1.0):
    """Groups at the normal quantiles about Appendix B's line, the second oven moved by `bend` in log time."""
    groups = []
    for place, celsius in enumerate(ovens):
        centre = scale * median_hours(celsius) * 10 ** (bend * (place == 1))
        z = [NormalDist().inv_cdf((rank + 0.5) / n) for rank in range(n // 2 + 1)]
        groups.append(Group(celsius, tuple(round(centre * 10 ** (sigma * z_j), 1) for z_j in z), n))
    return DataSet(tuple(groups), name="IDEAL")


def random_data(seed):
    """A test that the original can run: 7 to 31 specimens, 3 to 7 ovens, some first-cycle failures."""
    rng = random.Random(seed)
    while True:
        n, k, step = rng.randint(7, 31), rng.randint(3, 7), rng.choice((10, 15, 20))
        coolest, b, sigma = rng.randrange(120, 260, 5), rng.uniform(4500, 7500), rng.uniform(0.04, 0.35)
        a = rng.uniform(3.5, 4.15) - b / (coolest + 273)
        decimals = rng.choice((0, 0, 1, 2))
        groups = []
        for celsius in range(coolest, coolest + k * step, step):
            early = int(rng.random() < 0.2)
            centre = median_hours(celsius, a, b) * 10 ** rng.gauss(0, rng.choice((0, 0, 0.06)))
            times = sorted(round(centre * 10 ** rng.gauss(0, sigma), decimals) for _ in range(n - early))
            groups.append((celsius, tuple(times[: n // 2 + 1]), n, early))
        ages_with_heat = groups[0][1][-1] > 1.5 * groups[-1][1][-1]
        if ages_with_heat and all(20 < times[0] < times[-1] < 28_000 for _, times, _, _ in groups):
            return DataSet(tuple(Group(*group) for group in groups), name="DATA")
