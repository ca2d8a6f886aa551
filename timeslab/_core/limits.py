"""The sizes beyond which a request is refused, before any work is done."""

from .calls import fail

MAX_OUTPUT = 10**9
MAX_ORDER = 20_000  # a year of half hours is 17,520
MAX_DENSE = 10_000  # the order of a matrix that is factored, and is not the user's own
MAX_QUADRATIC = 200_000  # lags or values, where the work is their square: about a minute


def require_room(name: str, count: int) -> None:
    if count > MAX_OUTPUT:
        fail(f"{name} asks for {count:,} values, but the limit is 10^9")


def require_order(name: str, order: int) -> None:
    if order > MAX_ORDER:
        fail(
            f"{name} gives a model of order {order:,}, but the limit is {MAX_ORDER:,}; "
            "are the arguments in the right places?"
        )


def require_dense(name: str, order: int) -> None:
    if order > MAX_DENSE:
        fail(f"{name} is {order:,}, but the work is its cube, so the limit is {MAX_DENSE:,}")


def require_quadratic(name: str, count: int) -> None:
    if count > MAX_QUADRATIC:
        fail(f"{name} is {count:,}, but the work is its square, so the limit is {MAX_QUADRATIC:,}")
