"""The built-in model, compiled ahead of time from schema/cesm.yaml so that start-up does not wait for LinkML."""

from __future__ import annotations

import json
from functools import cache
from pathlib import Path
from typing import Any

from cesm_lsp.schema.model import Class, Enum, EnumValue, Field, Kind, Model, Parameter, Shape


@cache
def builtin_model() -> Model:
    data = json.loads(Path(__file__).with_name("builtin.json").read_bytes())
    classes = {each["name"]: _class(each) for each in data["classes"]}
    return Model(classes[data["root"]], classes, {each["name"]: _enum(each) for each in data["enums"]})


def _class(data: dict[str, Any]) -> Class:
    data["fields"] = {each["name"]: _field(each) for each in data["fields"]}
    for key in "ancestors", "name_parts", "parallel":
        data[key] = tuple(data.get(key, ()))
    return Class(**data)


def _field(data: dict[str, Any]) -> Field:
    data["shapes"] = tuple(Shape(Kind(each.pop("kind")), **each) for each in data["shapes"])
    return Field(**data)


def _enum(data: dict[str, Any]) -> Enum:
    data["values"] = {each["name"]: _enum_value(each) for each in data["values"]}
    return Enum(**data)


def _enum_value(data: dict[str, Any]) -> EnumValue:
    data["needs"] = tuple(tuple(Parameter(**each) for each in need) for need in data.get("needs", ()))
    return EnumValue(**data)
