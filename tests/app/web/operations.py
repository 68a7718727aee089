"""The contract's operations, and requests made from their examples."""

from dataclasses import dataclass

from tests.app.fleet import PROVIDER, battery, post_ratings, register, turbine, wind

RESOURCE_IDS = ["WIND-1", "CT-1", "BATTERY-1"]
MARKS = [*RESOURCE_IDS, PROVIDER]


@dataclass(frozen=True)
class Operation:
    method: str
    path: str
    spec: dict

    def __str__(self):
        return f"{self.method} {self.path}"

    @property
    def parameters(self):
        return self.spec.get("parameters", [])

    @property
    def bodies(self):
        return self.spec.get("requestBody", {}).get("content", {})

    @property
    def writes(self):
        return any(parameter["name"] == "Idempotency-Key" for parameter in self.parameters)

    def examples(self, place):
        return {
            parameter["name"]: example_of(parameter)
            for parameter in self.parameters
            if parameter["in"] == place and parameter["required"]
        }

    def send(self, client, query=None, **path_values):
        path = self.path.format(**self.examples("path") | path_values)
        body = example_of(self.bodies.get("application/json", {}))
        params = self.examples("query") | (query or {})
        return client.request(self.method, path, params=params, json=body)

    def variants(self):
        """The path's values that aim the operation at each resource in turn."""
        if self.examples("path").get("id") in RESOURCE_IDS:
            return [{"id": resource_id} for resource_id in RESOURCE_IDS]
        return [{}]


def example_of(place):
    named = [example["value"] for example in place.get("examples", {}).values()]
    return named[0] if named else place.get("example")


def operations_of(document):
    return [
        Operation(method.upper(), path, spec)
        for path, methods in document["paths"].items()
        for method, spec in methods.items()
    ]


def populate(client, database):
    """Three accredited resources of one provider, and whatever the contract's examples add.

    Gives the ids of the records that the examples made of those resources.
    """
    makers = wind, turbine, battery
    register(client, *(make(id) for make, id in zip(makers, RESOURCE_IDS, strict=True)))
    post_ratings(database, onshore_wind="0.4", gas_ct="0.6", storage_4h="0.5")
    record_ids = []
    for operation in operations_of(client.app.openapi()):
        if operation.writes and operation.path.startswith("/v1/resources/"):
            for values in operation.variants():
                response = operation.send(client, **values)
                assert response.status_code < 500, (str(operation), response.text)
                if response.is_success:
                    record_ids.append(response.json().get("id"))
                    break
    return [each for each in record_ids if isinstance(each, int)]
