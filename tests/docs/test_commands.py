import re
import shlex
from importlib.metadata import version

import pytest
import typer

from app import subjects, terminal
from tests.app.study_builder.running import aucap
from tests.docs.pages import PAGES, code_spans_of, commands_of, text_of
from tests.docs.reader import Reader

# These never end, or need a cluster or downloads, or are slow. Their subjects' tests run them.
ONLY_PARSED = re.compile(
    r"^make |aucap (serve|worker|backcast|outages|study build|study run pjm-study|rules test)"
    r"|--scheduler|^AUCAP_DATA_DIR=restored"
)


@pytest.fixture(scope="module")
def root():
    subjects.modules("commands")
    return typer.main.get_command(terminal.root)


def parse(command, line):
    """Fails on an unknown command or option, or a word too many."""
    typed = re.sub(r"[][]|\)$| > .*| \.\.\.$", "", line.partition("aucap ")[2])
    words = shlex.split(typed)
    while words and hasattr(command, "commands") and not words[0].startswith("-"):
        command = command.commands[words.pop(0)]
    _, left_over, _ = command.make_parser(typer.Context(command)).parse_args(words)
    assert left_over == [], line


def descendants(command):
    yield command
    for child in getattr(command, "commands", {}).values():
        yield from descendants(child)


def test_the_pages_commands_run_in_order(client_for, database_url, tmp_path, monkeypatch):
    """On one database, as filling one for each page would double the time."""
    monkeypatch.chdir(tmp_path)
    reader = Reader(client_for("planner"), client_for("admin"))
    scripts = [
        [line for line in commands_of(page) if not ONLY_PARSED.search(line)] for page in PAGES
    ]
    assert sum(map(len, scripts)) > 30
    for script in scripts:
        reader.follows(script)


@pytest.mark.parametrize("page", PAGES)
def test_each_command_option_and_make_target_that_a_page_names_exists(page, root):
    targets = re.findall(r"^(\w+):", text_of("Makefile"), re.MULTILINE)
    for line in (*commands_of(page), *code_spans_of(page)):
        if re.match(r"(\w+=(\$\(|\S+ ))?aucap ", line):
            parse(root, line)
        elif line.startswith("make "):
            assert line.split()[1] in targets


def test_a_wrong_command_or_option_is_noticed(root):
    with pytest.raises(KeyError, match="walk"):
        parse(root, "aucap study walk FOLDER")
    with pytest.raises(Exception, match="No such option"):
        parse(root, "aucap study run FOLDER [--drawn N]")


def test_every_command_and_option_has_help_and_a_place_in_the_list(root):
    for command in descendants(root):
        assert command.help, command.name
        assert [each.name for each in command.params if not each.help] == [], command.name
    assert [name for name, each in root.commands.items() if not each.rich_help_panel] == []


def test_the_version_is_printed():
    assert aucap("--version").stdout == f"aucap {version('aucap')}\n"
