"""The base of a scheduling model: what activities, resources and their rules know of it."""

from typing import Any, cast

import cpkernel
from cpkernel.loading.loader import Loader
from scheduling.time.times import MAX_TIME


class ModelBase(cpkernel.Model):
    """The lists and the limits of a model. ``scheduling.Model`` adds the means to fill them."""

    _counted = ("activities", "resources", "variables", "constraints")

    def __init__(self, horizon: int | None) -> None:
        super().__init__()
        self.horizon = horizon
        self.latest = MAX_TIME if horizon is None else horizon
        self.activities: list[Any] = []
        self.resources: list[Any] = []

    def makespan(self) -> cpkernel.Expr:
        raise NotImplementedError

    def claim_activity(self, activity: object) -> None:
        """Refuse what is not one of its activities."""
        raise NotImplementedError


def scheduling_model(loader: Loader) -> ModelBase:
    return cast("ModelBase", loader.model)
