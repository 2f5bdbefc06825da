"""The cumulative resource as a constraint."""

from scheduling.resource import Resource


class Cumulative(Resource):
    def __init__(self, *arguments: object) -> None:
        raise NotImplementedError
