"""The guide: what a dive keeps of a solution."""

from collections.abc import Iterable, Sequence

from scheduling import Activity
from scheduling.preemptive.pieces import Piece, Pieced
from scheduling.time.times import Stretch


class Guide:
    """The times of the ``kept`` activities and of their pieces, and how many pieces they have.

    A linear program can shrink a piece or an interruption to one unit, but not remove it. A
    ``tidy`` guide leaves those out.
    """

    def __init__(
        self, values: Sequence[int] | None, kept: Iterable[Activity], tidy: bool = False
    ) -> None:
        self.values = values
        self.times: dict[Activity, Stretch] = {}
        self.pieces: dict[Activity, int] = {}
        for activity in kept:
            if values is not None and not isinstance(activity, Piece):
                self._keep(activity, values, tidy)

    def _keep(self, activity: Activity, values: Sequence[int], tidy: bool) -> None:
        if not activity.is_present(values):
            return
        self.times[activity] = activity.times(values)
        if isinstance(activity, Pieced) and activity.parts and not activity.delegates:
            pieces = _tidied(activity.pieces(values)) if tidy else activity.pieces(values)
            self.times.update(zip(activity.parts, pieces, strict=False))
            self.pieces[activity] = len(pieces)


def _tidied(pieces: list[Stretch]) -> list[Stretch]:
    joined: list[Stretch] = []
    for start, end in pieces:
        joined.append((joined.pop()[0] if joined and start == joined[-1][1] + 1 else start, end))
    return [(start, end) for start, end in joined if end > start + 1] or joined
