"""Reads a certificate, and trusts none of its fields."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from gcbench.base.errors import InputError
from gcbench.bounds.certificates.verdicts import require
from gcbench.bounds.certificates.writing import FORMAT
from gcbench.files.instances import Instance
from gcbench.files.text import decode
from gcbench.native.arrays import Ints


@dataclass(frozen=True)
class Certificate:
    instance: Instance
    fields: dict[str, Any]

    def text(self, key: str) -> str:
        require(isinstance(self.fields.get(key), str), f"its field {key} must be text")
        return self.fields[key]

    def number(self, key: str) -> int:
        value = self.fields.get(key)
        require(type(value) is int and value >= 0, f"its field {key} must be a whole number")
        return self.fields[key]

    def numbers(self, key: str) -> list[int]:
        values = self.fields.get(key)
        are_whole = isinstance(values, list) and all(type(x) is int and x > 0 for x in values)
        require(are_whole, f"its field {key} must list whole numbers from 1 on")
        return self.fields[key]

    def vertices(self, distinct: bool = True) -> Ints:
        names = self.fields.get("vertices")
        require(isinstance(names, list) and names, "its field vertices must list some")
        wanted = [str(name) for name in self.fields["vertices"]]
        require(not distinct or len({*wanted}) == len(wanted), "it lists a vertex twice")
        places = {str(name): v for v, name in enumerate(self.instance.names)}
        for name in wanted:
            require(name in places, f"the graph has no vertex {name}")
        return np.array([places[name] for name in wanted], np.int32)


def read_certificate(path: Path, instance: Instance) -> Certificate:
    try:
        fields = json.loads(decode(path.read_bytes(), str(path))[0])
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: this is no certificate, as it is not JSON: {error}.") from None
    if not isinstance(fields, dict) or "certificate" not in fields:
        raise InputError(f"{path}: this is no certificate. `solve --certificate FILE` writes one.")
    if fields["certificate"] != FORMAT:
        raise InputError(f"{path}: this version reads only certificates of format {FORMAT}.")
    return Certificate(instance, fields)
