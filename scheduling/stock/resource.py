"""The stock resource as a constraint."""

from scheduling.resource import Resource


class Stock(Resource):
    def __init__(self, *arguments: object) -> None:
        raise NotImplementedError
