"""How much of two long texts is the same at either end."""

from collections.abc import Callable

_STRIDE = 1 << 16


def _agreeing(agrees: Callable[[int, int], bool], limit: int) -> int:
    """Goes on in strides that fit the processor's cache, and halves the one that holds a difference."""
    done, stride = 0, _STRIDE
    while stride and done < limit:
        further = min(done + stride, limit)
        if agrees(done, further):
            done = further
        else:
            stride = (further - done) // 2
    return done


def common_start(one: str, other: str) -> int:
    return _agreeing(lambda near, far: one.startswith(other[near:far], near), min(len(one), len(other)))


def common_end(one: str, other: str, limit: int) -> int:
    """`limit` is at most the length of either."""
    size, other_size = len(one), len(other)
    return _agreeing(lambda near, far: one.startswith(other[other_size - far : other_size - near], size - far), limit)
