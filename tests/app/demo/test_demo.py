import json
import os
import re
import subprocess
import urllib.request

from app.demo.tour import demo_database
from tests.app.fleet import register, wind
from tests.command_line import AUCAP


def test_the_demo_prints_its_results_and_a_curl_line_that_works(tmp_path):
    environment = {**os.environ, "AUCAP_DATA_DIR": str(tmp_path / "a b"), "AUCAP_DATABASE_URL": ""}
    command = [AUCAP, "demo", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as demo:
        try:
            printed = ""
            while (line := demo.stdout.readline()) and not line.startswith("curl"):
                printed += line
            authorization, url = re.fullmatch(
                r"curl -H 'Authorization: (.+)' (\S+)\n", line
            ).groups()
            request = urllib.request.Request(url, headers={"Authorization": authorization})
            with urllib.request.urlopen(request, timeout=60) as response:
                factors = json.load(response)["items"]
        finally:
            demo.terminate()
    assert demo.returncode == 0
    assert len(factors) > 200
    assert {factor["status"] for factor in factors} == {"accredited"}
    for words in ("Synthetic", "not PJM's ratings", "Manual 21B §4.3", "It loses", "2030/31"):
        assert words in printed


def test_the_demo_keeps_out_of_a_database_with_real_resources(
    planner, database_url, tmp_path, monkeypatch
):
    monkeypatch.setenv("AUCAP_DATA_DIR", str(tmp_path))
    register(planner, wind())
    with demo_database() as (_, data_dir):
        assert data_dir == tmp_path / "demo"
