"""The prover entry and the theory of docs/why3.md, with a real Why3."""

import re
import shutil
import subprocess

import pytest

from tests.running import ROOT, environment


@pytest.mark.skipif(shutil.which("why3") is None, reason="Why3 is not installed")
def test_why3_proves_one_goal_and_not_the_other(tmp_path):
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs/why3.md").read_text(), re.DOTALL))
    (tmp_path / "geo.conf").write_text(blocks["ini"])
    (tmp_path / "order.why").write_text(blocks["why3"])
    env = environment(WHY3CONFIG=str(tmp_path / "why3.conf"))
    (tmp_path / "why3.conf").write_text("[main]\nmagic = 14\n")
    run = subprocess.run(
        blocks["sh"].split(), cwd=tmp_path, env=env, capture_output=True, text=True, timeout=60
    )
    answers = re.findall(r"Goal (\w+)\.\s+Prover result is: (\w+)", run.stdout)
    assert answers == [("asymmetric", "Valid"), ("linear", "Unknown")], run.stdout + run.stderr
