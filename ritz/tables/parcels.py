"""Packs a chunk for a worker, with the user's own code that it needs, and solves it there."""

import io
import pickle
import sys
from functools import lru_cache
from typing import Any

import cloudpickle  # type: ignore[import-untyped]
from threadpoolctl import threadpool_limits

from ritz.errors import InputError
from ritz.solving.stamp import code_digest
from ritz.tables.chunks import Chunk, Columns, Stopped, solve_chunk
from ritz.tables.user_code import UserCode

OTHER_VERSION = "a worker has another version of ritz, or none: install this one on every machine, and restart it"


class _Pickler(cloudpickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        # A cached function would go by its name, which the worker cannot import.
        if hasattr(type(value), "cache_info"):
            return _cached, (value.__wrapped__, value.cache_parameters())
        return super().reducer_override(value)


def _cached(function: Any, parameters: dict[str, Any]) -> Any:
    return lru_cache(**parameters)(function)


def packed(chunk: Chunk, code: UserCode) -> bytes:
    """The user's modules go by value, since a worker may lack them or, worse, have an older copy."""
    registered = cloudpickle.list_registry_pickle_by_value()
    modules = [module for name, module in code.modules.items() if name not in registered and name in sys.modules]
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        file = io.BytesIO()
        _Pickler(file).dump((chunk, code.late))
        return file.getvalue()
    except (pickle.PicklingError, TypeError) as error:
        raise InputError(f"the options cannot be sent to a worker ({error}): use one job") from None
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)


def solve_packed(client_code: str, parcel: bytes) -> Columns:
    """Runs on the worker. ``client_code`` is the sender's ``code_digest``."""
    if client_code != code_digest():
        raise Stopped(OTHER_VERSION)
    chunk, late_imports = pickle.loads(parcel)
    sys.modules.update(late_imports)
    # Workers that each start a thread for every core run slower together than one alone.
    with threadpool_limits(1):
        return solve_chunk(chunk)
