import json
import re

import pytest

from tests.app.web.operations import operations_of
from tests.docs.pages import PAGES, code_spans_of, shell_lines_of, text_of

OPERATIONS = operations_of(json.loads(text_of("openapi/openapi.json")))
MENTION = re.compile(r"((?:(?:GET|POST|PUT|DELETE),? )+)([^\s?]+)\??(\S*)")


def serves(operation, method, path, query):
    """Pages leave out `/v1`, or all but a route's last part, and name the ids as they like."""
    if "/" not in path:
        path = f"…/{path}"
    written = re.escape(re.sub(r"\{\w+\}", "{}", path)).replace("…", ".+")
    written = re.sub(r"\\\.(csv|xlsx)$", r"\\.(\1|\\{\\})", written)
    parameters = {each["name"] for each in operation.parameters if each["in"] == "query"}
    return (
        operation.method == method
        and re.fullmatch(f"(/v1)?{written}", re.sub(r"\{\w+\}", "{}", operation.path))
        and set(re.findall(r"(\w+)=", query)) <= parameters
    )


def unserved(texts):
    mentions = [found for text in texts if (found := MENTION.fullmatch(text))]
    return [
        mention[0]
        for mention in mentions
        for method in re.findall(r"\w+", mention[1])
        if not any(serves(operation, method, mention[2], mention[3]) for operation in OPERATIONS)
    ]


@pytest.mark.parametrize("page", PAGES)
def test_each_route_and_parameter_that_a_page_names_is_in_the_contract(page):
    assert unserved([*code_spans_of(page), *shell_lines_of(page)]) == []


def test_a_wrong_path_method_or_parameter_is_noticed():
    wrong = ["GET /v1/resource", "PUT /v1/resources", "GET /resources?colour="]
    assert unserved(["POST, GET /resources", *wrong]) == wrong
