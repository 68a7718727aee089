"""What a client written for one OpenAPI document would find broken under another."""

from tests.app.web.operations import operations_of


def breaches(old, new):
    served = {str(operation): operation for operation in operations_of(new)}
    comparison = _Comparison(old, new)
    for was in operations_of(old):
        if now := served.get(str(was)):
            comparison.operations(was, now)
        else:
            comparison.found.append(f"{was}: gone")
    return comparison.found


class _Comparison:
    def __init__(self, old, new):
        self._old, self._new = old["components"]["schemas"], new["components"]["schemas"]
        self._seen = set()
        self.found = []

    def operations(self, was, now):
        self._kept(f"{was} roles", was.spec.get("x-roles", []), now.spec.get("x-roles", []))
        self._schemas(f"{was} parameters", _as_object(was), _as_object(now), sent=True)
        self._contents(f"{was} body", was.bodies, now.bodies, sent=True)
        answers = now.spec["responses"]
        self._kept(f"{was} statuses", was.spec["responses"], answers)
        for status, answer in was.spec["responses"].items():
            content = answers.get(status, {}).get("content", {})
            self._contents(f"{was} {status}", answer.get("content", {}), content, sent=False)

    def _contents(self, place, old, new, sent):
        self._kept(place, old, new)
        for media_type in old.keys() & new.keys():
            was, now = (content[media_type].get("schema", {}) for content in (old, new))
            self._schemas(place, was, now, sent)

    def _schemas(self, place, old, new, sent):
        """What a client sends may widen, and what it receives may narrow."""
        if "$ref" in old:
            if (pair := (old["$ref"], new.get("$ref"), sent)) in self._seen:
                return
            self._seen.add(pair)
        old, new = _kinds(old, self._old), _kinds(new, self._new)
        if None in old or None in new:
            return
        self._kept(f"{place} types", *((old, new) if sent else (new, old)))
        for kind in old.keys() & new.keys():
            was, now = old[kind], new[kind]
            if "items" in was and "items" in now:
                self._schemas(place, was["items"], now["items"], sent)
            if sent and "enum" in was and "enum" in now:
                self._kept(f"{place} values", was["enum"], now["enum"])
            self._fields(place, was, now, sent)

    def _fields(self, place, old, new, sent):
        fields = new.get("properties", {})
        self._kept(place, old.get("properties", {}), fields)
        for name, field in old.get("properties", {}).items():
            if name in fields:
                self._schemas(f"{place}.{name}", field, fields[name], sent)
        required = old.get("required", []), new.get("required", [])
        self._kept(f"{place} required", *(reversed(required) if sent else required))

    def _kept(self, place, needed, offered):
        self.found += [f"{place}: {name}" for name in needed if name not in offered]


def _kinds(schema, schemas):
    """The alternatives of a schema, by JSON type. None stands for any type."""
    if "$ref" in schema:
        return _kinds(schemas[schema["$ref"].rpartition("/")[2]], schemas)
    if choices := schema.get("anyOf") or schema.get("oneOf"):
        return {kind: each for part in choices for kind, each in _kinds(part, schemas).items()}
    return {schema.get("type"): schema}


def _as_object(operation):
    return {
        "type": "object",
        "properties": {each["name"]: each["schema"] for each in operation.parameters},
        "required": [each["name"] for each in operation.parameters if each["required"]],
    }
