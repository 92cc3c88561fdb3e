"""Temperature index of electrical insulation by IEC 216-3-2:1993.

>>> from iec216_basic_port import EXAMPLE, Method, analyse
>>> round(analyse(EXAMPLE, Method.EXACT).reported_ti, 1)
223.3
"""

from .data import DataSet, Destructive, Details, EndPoint, Group, Measurement
from .engine.analysis import analyse
from .engine.estimates import Estimate, estimate_temperature, estimate_time
from .engine.methods import Method
from .engine.result import Result
from .engine.verdict import Reason, Verdict
from .errors import DataError, NeedsOption
from .example import EXAMPLE
from .files.loading import load
from .notices import Notice, NoticeKind
from .version import VERSION as __version__

__all__ = [
    "EXAMPLE",
    "DataError",
    "DataSet",
    "Destructive",
    "Details",
    "EndPoint",
    "Estimate",
    "Group",
    "Measurement",
    "Method",
    "NeedsOption",
    "Notice",
    "NoticeKind",
    "Reason",
    "Result",
    "Verdict",
    "__version__",
    "analyse",
    "estimate_temperature",
    "estimate_time",
    "load",
]
