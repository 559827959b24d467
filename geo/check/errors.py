"""The checker's one way of saying no."""


class RejectedError(Exception):
    """A proof or a model does not show what it claims. The text names the step or formula that fails."""
