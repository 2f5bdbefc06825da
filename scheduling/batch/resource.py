"""The batch resource as a constraint."""

from scheduling.resource import Resource


class Batch(Resource):
    def __init__(self, *arguments: object) -> None:
        raise NotImplementedError
