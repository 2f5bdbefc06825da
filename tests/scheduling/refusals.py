"""What a model must do about a wrong call."""

import pickle

import pytest

from cpkernel import ModelError


def assert_refused(model, message, call, *arguments):
    """The call raises a `ModelError` that matches the message, and leaves the model as it was."""
    before = pickle.dumps(model)
    with pytest.raises(ModelError, match=message):
        call(*arguments)
    assert pickle.dumps(model) == before
