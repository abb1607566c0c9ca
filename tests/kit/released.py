"""Comparing today's outputs with those that a release recorded."""

import pytest


def differences(found, recorded, free, reworded=False, path=""):
    """Later releases may add keys, and change those that are `free`. With `reworded`, they may also change prose."""
    if isinstance(recorded, dict):
        for key in recorded:
            if key not in found:
                yield f"{path}.{key} is gone"
            elif key not in free:
                yield from differences(found[key], recorded[key], free, reworded, f"{path}.{key}")
    elif isinstance(recorded, list) and len(found) == len(recorded):
        for i, pair in enumerate(zip(found, recorded, strict=True)):
            yield from differences(*pair, free, reworded, f"{path}[{i}]")
    elif reworded and isinstance(recorded, str) and recorded.endswith("."):
        if not (isinstance(found, str) and found):
            yield f"{path} was a sentence, and is {found!r}"
    elif found != (pytest.approx(recorded, rel=1e-6, abs=1e-8) if isinstance(recorded, float) else recorded):
        yield f"{path} was {recorded!r}, and is {found!r}"
