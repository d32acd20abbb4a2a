"""The JSON Schema of a scenario or library file, for editors."""

import json
from typing import Annotated, Any

from pydantic import Field
from pydantic.json_schema import GenerateJsonSchema
from pydantic_core import core_schema

from solargain.scenario.base import about
from solargain.scenario.catalogue import MAX_LIBRARIES
from solargain.scenario.fabric import ConstructionSpec, FinishSpec, FrameSpec
from solargain.scenario.glass.schema import FilmSpec, GlazingSpec, PaneSpec, ShadeSpec
from solargain.scenario.load import MAX_ROOMS, HeadSpec
from solargain.scenario.money import FinanceSpec, HvacSpec, PricesSpec
from solargain.scenario.options import MAX_OPTIONS, OptionSpec
from solargain.scenario.rooms import RoomSpec
from solargain.scenario.seats import ComfortSpec
from solargain.scenario.settings import ReportSpec, UncertaintySpec
from solargain.scenario.site import SiteSpec
from solargain.scenario.uses import UseSpec

DRAFT = "http://json-schema.org/draft-07/schema#"  # the latest that TOML editors all read


class FileSpec(HeadSpec):
    """A solargain scenario or library file. A bare number is SI, and any quantity may be text with a unit."""

    libraries: Annotated[list[str], Field(max_length=MAX_LIBRARIES), about("Files of further entries.")] | None = None
    site: SiteSpec | None = None
    rooms: Annotated[list[RoomSpec], Field(max_length=MAX_ROOMS)] | None = None
    options: Annotated[list[OptionSpec], Field(max_length=MAX_OPTIONS)] | None = None
    hvac: HvacSpec | None = None
    prices: PricesSpec | None = None
    finance: FinanceSpec | None = None
    comfort: ComfortSpec | None = None
    report: ReportSpec | None = None
    uncertainty: UncertaintySpec | None = None
    glazings: dict[str, GlazingSpec] | None = None
    films: dict[str, FilmSpec] | None = None
    shades: dict[str, ShadeSpec] | None = None
    panes: dict[str, PaneSpec] | None = None
    frames: dict[str, FrameSpec] | None = None
    constructions: dict[str, ConstructionSpec] | None = None
    finishes: dict[str, FinishSpec] | None = None
    uses: dict[str, UseSpec] | None = None


class _WithShorthands(GenerateJsonSchema):
    """A table or list that is read by a function of its own also has a short form, such as `gas = "air"`."""

    def function_before_schema(self, schema: core_schema.BeforeValidatorFunctionSchema) -> dict[str, Any]:
        full, inner = super().function_before_schema(schema), schema["schema"]
        kind = (inner["schema"] if inner["type"] == "nullable" else inner)["type"]
        if "json_schema_input_schema" in schema or kind not in ("model", "definition-ref", "dict", "list"):
            return full
        return {"anyOf": [*full.get("anyOf", [full]), {"type": ["string", "number"]}]}


def json_schema() -> dict[str, Any]:
    schema = FileSpec.model_json_schema(ref_template="#/definitions/{model}", schema_generator=_WithShorthands)
    definitions = {name: _tidied(table) for name, table in schema.pop("$defs").items()}
    return {"$schema": DRAFT, "title": "solargain scenario", **_tidied(schema), "definitions": definitions}


def schema_text() -> str:
    return json.dumps(json_schema(), indent=1, sort_keys=True, allow_nan=False) + "\n"


def _tidied(node: Any) -> Any:
    """Without null, which TOML lacks, and without pydantic's titles and defaults, which are not in the file's units."""
    if isinstance(node, list):
        return [_tidied(item) for item in node if item != {"type": "null"}]
    if not isinstance(node, dict):
        return node
    tidy = {
        key: {name: _tidied(item) for name, item in value.items()} if key == "properties" else _tidied(value)
        for key, value in node.items()
        if key not in ("title", "default")
    }
    if len(tidy.get("anyOf", ())) == 1:
        tidy = tidy.pop("anyOf")[0] | tidy
    if unit := tidy.pop("x-unit", None):
        tidy["description"] = f"{tidy.get('description', '')} A bare number is in {unit}.".strip()
    return tidy
