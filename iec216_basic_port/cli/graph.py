"""`iec216 graph`."""

import argparse
from pathlib import Path

from ..engine.curves.destructive import fit_property
from ..errors import DataError, located
from ..reports.graphs.endurance import endurance_plot, limit_remark
from ..reports.graphs.plot import Plot
from ..reports.graphs.property_curves import property_plot
from . import arguments
from .output import show_plot, tell, write_file

_PICTURES = (".svg", ".png", ".pdf")


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_file(parser)
    parser.add_argument("--ascii", action="store_true", help="plain ASCII, without colour")
    parser.add_argument("--points", action="store_true", help="add the individual times (a picture always has them)")
    parser.add_argument("--fixed-axes", action="store_true", help="the 1993 axes, 10 to 100 000 h, to overlay graphs")
    parser.add_argument("--curves", action="store_true", help="a destructive test's property curves instead")
    parser.add_argument("-o", "--output", type=Path, metavar="PATH", help="write a .svg, .png or .pdf")
    arguments.add_force(parser)
    arguments.add_method(parser)
    arguments.add_table_options(parser)


def deliver(plot: Plot, args: argparse.Namespace) -> None:
    """To the picture that -o names, or else to the terminal."""
    if not args.output:
        return show_plot(plot, args.ascii)
    if args.output.suffix.lower() not in _PICTURES:
        raise DataError(f"{args.output}: a graph's name must end in .svg, .png or .pdf.")
    from ..reports.graphs.picture import picture_bytes

    write_file(
        args.output,
        picture_bytes(plot, args.output.suffix[1:].lower()),
        filter(None, [args.file]),
        force=args.force,
    )


def run(args: argparse.Namespace) -> int:
    data = arguments.load_data(args)
    if not args.curves:
        report = arguments.analysed(data, args)
        tell(data.source, [*report.notices, *filter(None, [report.exact_line(), limit_remark(report.result)])])
        deliver(endurance_plot(report.result, args.points or bool(args.output), args.fixed_axes), args)
        return 0
    if args.fixed_axes:
        raise DataError("--fixed-axes are the endurance graph's, and do not go with --curves.")
    with located(data.source):
        if not data.destructive:
            raise DataError("Only a destructive test has property curves.")
        fit = fit_property(data.destructive)
    tell(data.source, [*data.notices, *fit.notices])
    deliver(property_plot(fit), args)
    return 0
