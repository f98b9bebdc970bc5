"""JSON Schemas of the requests, from their fields. They describe; the intake decides."""

from collections.abc import Mapping

from drives.intake import fields
from drives.intake.conversion_fields import CONVERT, REPLACEMENT
from drives.intake.entries import with_profiles
from drives.intake.fields import Field
from drives.intake.layout_fields import FEWEST_PULLEYS, LAYOUT, MOST_PULLEYS, PULLEY
from drives.service import identifying, snapshot

Json = dict[str, object]

EXAMPLES: dict[str, Json] = {
    "DesignRequest": {
        "power_kw": 18.5, "driver_rpm": 2850, "driven_rpm": 1830,
        "driven_machine": "textile_machine", "center_mm": 425, "limit": 3,
    },
    "CheckRequest": {
        "power_kw": 18.5, "driver_rpm": 2850, "driven_machine": "textile_machine",
        "profile": "omega-hp-8m", "belt_length_mm": 1200, "belt_width_mm": 30,
        "driver_teeth": 36, "driven_teeth": 56,
    },
    "LayoutRequest": {
        "power_kw": 5.5, "driver_rpm": 1450, "load_class": "medium",
        "profile": "omega-hp-8m", "belt_width_mm": 30, "movable_pulley": 2,
        "pulleys": [
            {"role": "driver", "x_mm": 0, "y_mm": 0, "teeth": 32},
            {"role": "idler", "x_mm": 200, "y_mm": 150, "teeth": 28},
            {"role": "driven", "x_mm": 450, "y_mm": 0, "teeth": 64},
        ],
    },
}  # fmt: skip
# The examples of all operations, also of those that calculate no drive.
ALL_EXAMPLES = EXAMPLES | {
    "ConvertRequest": {
        "power_kw": 22, "driver_rpm": 1470, "driven_machine": "fan", "hours_per_year": 6000,
        "profile": "sk-spa", "belt_length_mm": 2240, "belt_count": 4,
        "driver_diameter_mm": 180, "driven_diameter_mm": 250,
    },
    "IdentifyRequest": {"marking": "HTD 1200-8M-30"},
}  # fmt: skip
# Fields that no other can stand in for.
REQUIRED = {
    "DesignRequest": ["driver_rpm"],
    "CheckRequest": ["driver_rpm", "profile", "belt_length_mm"],
    "LayoutRequest": ["driver_rpm", "profile", "pulleys"],
    "LayoutPulley": ["x_mm", "y_mm"],
    "ConvertRequest": ["driver_rpm", "profile", "belt_length_mm", "belt_count"],
    "IdentifyRequest": ["marking"],
}


def request_fields() -> dict[str, dict[str, Field]]:
    """With the profiles of today's catalogue."""
    own = fields.DESIGN, REPLACEMENT, LAYOUT, PULLEY, CONVERT, identifying.FIELDS
    groups = zip(REQUIRED, own, strict=True)
    catalogue = snapshot.current()
    return {name: with_profiles(group, catalogue) for name, group in groups}


def reference(name: str) -> Json:
    return {"$ref": f"#/components/schemas/{name}"}


def schemas() -> dict[str, Json]:
    return {name: _object(name, group) for name, group in request_fields().items()}


def _pulleys() -> Json:
    return {
        "type": "array",
        "items": reference("LayoutPulley"),
        "minItems": FEWEST_PULLEYS,
        "maxItems": MOST_PULLEYS,
        "description": "In belt order",
    }


def _object(name: str, group: Mapping[str, Field]) -> Json:
    properties = {key: _property(field) for key, field in group.items()}
    if name == "LayoutRequest":
        properties["pulleys"] = _pulleys()
    return {
        "title": name,
        "type": "object",
        "properties": properties,
        "required": REQUIRED[name],
        "additionalProperties": False,
    } | ({"examples": [ALL_EXAMPLES[name]]} if name in ALL_EXAMPLES else {})


def _property(field: Field) -> Json:
    schema: Json
    if quantity := field.quantity:
        kind = "integer" if quantity.whole else "number"
        schema = {"type": kind, "minimum": quantity.low, "maximum": quantity.high}
    elif field.is_flag:
        schema = {"type": "boolean"}
    elif field.choices is None:
        schema = {"type": "string", "maxLength": field.max_length}
    elif field.read:
        schema = {"type": "string", "maxLength": field.max_length, "examples": list(field.choices)}
    else:
        schema = {"type": "string", "enum": list(field.choices)}
    if field.many:
        schema = {"type": "array", "items": schema}
    if field.default is not None:
        schema["default"] = field.default
    description = field.full_label + (f", in {field.unit}" if field.unit else "")
    return schema | {"description": description + " (changes no figure)" * field.recorded}
