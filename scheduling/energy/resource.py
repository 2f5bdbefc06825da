"""The energy resource as a constraint."""

from scheduling.resource import Resource


class Energy(Resource):
    def __init__(self, *arguments: object) -> None:
        raise NotImplementedError
