"""Sharing the files of a large archive among the computer's cores."""

import gc
import os
import signal
import threading
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from typing import TypeVar

_FEWEST_BATCHES = 10  # fewer are done in about the time that Windows takes to start the workers
_MOST_WORKERS = 8  # with more, the one process that writes the results could not keep up
_Item = TypeVar("_Item")
_Outcome = TypeVar("_Outcome")


def map_on_all_cores(
    work: Callable[[_Item], _Outcome], items: Sequence[_Item], batch_size: int
) -> Generator[_Outcome, None, None]:
    """`work(item)` for each item, in their order. Closing this stops the workers, after the batches in hand.

    `work` may run in another process, so it must print and write nothing, and be a value that pickle can send.
    Whatever the workers do not deliver, for any reason, is done in this process. So a PC that forbids them loses
    only time, and a defect in `work` shows at the same item as it would without them.
    """
    workers = min(os.cpu_count() or 1, _MOST_WORKERS)
    delivered = 0
    if workers > 1 and len(items) >= _FEWEST_BATCHES * batch_size:
        with suppress(Exception):
            for outcome in _from_workers(work, items, batch_size, workers):
                yield outcome
                delivered += 1
    for item in items[delivered:]:
        yield work(item)


def _from_workers(
    work: Callable[[_Item], _Outcome], items: Sequence[_Item], batch_size: int, workers: int
) -> Generator[_Outcome, None, None]:
    from concurrent.futures import ProcessPoolExecutor  # which a single report need not wait for
    from multiprocessing import active_children

    pool = ProcessPoolExecutor(workers, initializer=_prepare_worker, initargs=gc.get_threshold())
    try:
        yield from pool.map(work, items, chunksize=batch_size)
    finally:
        pool.shutdown(cancel_futures=True)
        for stranded in active_children():  # as is left if only some of the workers could be started
            stranded.terminate()


def _prepare_worker(*garbage_threshold: int) -> None:
    gc.set_threshold(*garbage_threshold)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the main process to answer
    threading.Thread(target=_end_with_main_process, daemon=True).start()


def _end_with_main_process() -> None:
    """End this worker if the main process is killed, since it would otherwise wait for work for ever."""
    from multiprocessing import parent_process

    if main_process := parent_process():
        main_process.join()
        os._exit(1)
