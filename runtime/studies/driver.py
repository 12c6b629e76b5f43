"""Run every block of a study, and merge the tallies in an order that no number of workers can change."""

from collections.abc import Callable, Sequence
from contextlib import closing

from symlife.runtime.studies import cluster, executors
from symlife.runtime.studies.blocks import run_block
from symlife.runtime.studies.checkpoints import Checkpoints
from symlife.runtime.studies.setting import Setting
from symlife.runtime.studies.tally import Tally


def run(
    settings: Sequence[Setting],
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    saved: Checkpoints | None = None,
    advance: Callable[[int, bool], None] = lambda replications, fresh: None,
) -> list[Tally]:
    """One tally for each setting. `advance` hears of the replications in each block, and if it was just run."""
    totals, merged = [Tally() for _ in settings], [0] * len(settings)
    early: dict[tuple[int, int], Tally | None] = {}  # finished out of turn; None for those that wait on disk

    def finish(index: int, block: int, tally: Tally) -> None:
        early[index, block] = tally if saved is None or block == merged[index] else None
        while (turn := (index, merged[index])) in early:
            # A block that has vanished from the folder since it was saved is simply run again.
            totals[index].absorb(
                early.pop(turn) or (saved and saved.load(*turn)) or run_block(settings[index], turn[1])
            )
            merged[index] += 1

    missing = []
    for index, setting in enumerate(settings):
        for block in range(setting.blocks):
            if saved and (tally := saved.load(index, block)):
                finish(index, block, tally)
                advance(setting.size_of(block), False)
            else:
                missing.append((index, block))
    if not missing:
        return totals

    tasks = ((index, block, settings[index]) for index, block in missing)
    if scheduler is not None:
        results = cluster.on_cluster(_numbered, tasks, scheduler)
    else:
        workers = 1 if len(missing) == 1 else min(jobs or executors.usable_cores(), len(missing))
        results = executors.on_cores(_numbered, tasks, workers)
    with closing(results):
        for index, block, tally in results:
            if saved:
                saved.save(index, block, tally)
            finish(index, block, tally)
            advance(settings[index].size_of(block), True)
    return totals


def _numbered(task: tuple[int, int, Setting]) -> tuple[int, int, Tally]:
    index, block, setting = task
    return index, block, run_block(setting, block)
