import sys

import pytest


@pytest.fixture
def deep_recursion():
    """What the prover grants the translation and the evaluator, which need it when they are not compiled."""
    usual = sys.getrecursionlimit()
    sys.setrecursionlimit(100_000)
    yield
    sys.setrecursionlimit(usual)
