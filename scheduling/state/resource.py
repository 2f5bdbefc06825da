"""The state resource as a constraint."""

from scheduling.resource import Resource


class State(Resource):
    def __init__(self, *arguments: object) -> None:
        raise NotImplementedError
