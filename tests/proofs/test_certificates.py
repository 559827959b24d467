import json
import random
from pathlib import Path

import pytest
from click.testing import CliRunner

from geo.check.certificate import Certificate, certificate_text, placed, read_certificate
from geo.cli.main import main
from geo.logic.errors import InputError
from tests.proofs.runs import KINDS, answer

# Written in format version 1. They must check in every later release, so they are never to be made anew.
SAMPLES = Path(__file__).with_name("samples")
NAMES = sorted(path.stem for path in SAMPLES.glob("*.json"))


def problem_file(name):
    return next(path for path in SAMPLES.glob(f"{name}.*") if path.suffix != ".json")


def stored(name):
    return (SAMPLES / f"{name}.json").read_text("utf-8")


def check(file, certificate):
    return CliRunner().invoke(main, ["check", str(file), "-"], input=certificate)


@pytest.mark.parametrize("name", NAMES)
def test_stored_certificates_still_check(name):
    result = check(problem_file(name), stored(name))
    assert result.exit_code == 0
    assert result.stdout.startswith(f"Confirmed: {json.loads(stored(name))['status']} for {name}, by a ")


def test_the_samples_have_every_kind_of_step_and_of_model():
    for key in ("given", "choice", "congruence", "lemma", "model", "sorts"):
        assert any(f'"{key}":' in stored(name) for name in NAMES)


@pytest.mark.parametrize("strategy", KINDS)
def test_a_proof_is_read_back(strategy):
    _, theory, proof = answer("agatha" if strategy == "ground" else "diamond", strategy)
    certificate = read_certificate(certificate_text(Certificate("é\n", "Theorem", proof)))
    assert (certificate.problem, certificate.status) == ("é\n", "Theorem")
    assert placed(certificate.evidence, theory) == proof


def test_a_model_is_read_back():
    certificate = Certificate("group", "Satisfiable", answer("noncommutative-group").evidence)
    assert read_certificate(certificate_text(certificate)) == certificate


def test_a_proof_outlives_a_new_order_of_formulas_and_atoms(tmp_path):
    lines = problem_file("witness").read_text().replace("next_f(X, Y), red_f(Y)", "red_f(Y), next_f(X, Y)")
    assert lines != problem_file("witness").read_text()
    (tmp_path / "turned.geo").write_text("\n".join(["spare: rain_f | wet_t.", *lines.splitlines()[::-1]]))
    assert check(tmp_path / "turned.geo", stored("witness")).exit_code == 0


@pytest.mark.parametrize("name", NAMES)
def test_another_problems_certificate_is_rejected(name):
    for other in set(NAMES) - {name}:
        result = check(problem_file(name), stored(other))
        assert (result.exit_code, result.stdout[:10]) == (1, "Rejected: ")


@pytest.mark.parametrize(
    ("name", "right", "wrong"),
    [
        ("witness", "Unsatisfiable", "Theorem"),
        ("equality", "Theorem", "Unsatisfiable"),
        ("partial", "CounterSatisfiable", "Satisfiable"),
    ],
)
def test_the_status_must_be_the_right_word(name, right, wrong):
    result = check(problem_file(name), stored(name).replace(right, wrong))
    assert result.exit_code == 1
    assert f"the word is {right}" in result.stdout


@pytest.mark.parametrize("name", NAMES)
def test_a_cut_off_certificate_is_bad_input(name):
    text = stored(name).rstrip()
    for length in range(len(text)):
        with pytest.raises(InputError, match="cut off"):
            read_certificate(text[:length])
    result = check(problem_file(name), text[:-1])
    assert (result.exit_code, result.stdout) == (2, "")
    assert "the certificate is cut off" in result.stderr


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("witness", '"version": 1', '"version": 2', "not version 2"),
        ("witness", '"version": 1', '"version": true', "version: expected a number"),
        ("witness", '"version": 1', '"version": 1, "version": 1', "same key twice"),
        ("witness", '"version": 1', f'"version": {"1" * 5000}', "far too large"),
        ("witness", '"version": 1', f'"version": {"[" * 200_000}', "far too large"),
        ("witness", "geo-certificate", "other", "lacks"),
        ("witness", "Unsatisfiable", "Timeout", "status: expected"),
        ("witness", "Unsatisfiable", "Satisfiable", '"model" is missing'),
        ("witness", '"problem"', '"extra": 0, "problem"', "unknown key 'extra'"),
        ("witness", '"given"', '"axiom"', "step 0: expected a given formula"),
        ("witness", '"t"', '"true"', 'expected "f", "e" or "t"'),
        ("witness", "-1", "-2", "found -2"),
        ("witness", "-1", "1.0", "found 1.0"),
        ("witness", "{", "}", "not JSON"),
        ("partial", '"a/0"', '"a"', "no symbol"),
        ("partial", '"a/0": [', '"a/0": [[[], 99], ', "two entries"),
        ("partial", '"a/0": [', '"b/0": [[[], 99]], "a/0": [', "no element number 99"),
        ("partial", '"a/0"', '"a/1"', "a list of 1"),
    ],
    ids=lambda value: value[:20],
)
def test_a_malformed_certificate_is_bad_input(name, old, new, cause):
    assert old in stored(name)
    result = check(problem_file(name), stored(name).replace(old, new, 1))
    assert result.exit_code == 2
    assert cause in result.stderr


@pytest.mark.parametrize("name", NAMES)
def test_no_damage_gives_an_internal_error(name):
    rng, codes = random.Random(1), set()
    for _ in range(60):
        data = parent = json.loads(stored(name))
        key = "proof" if "proof" in data else "model"
        while isinstance(parent[key], (list, dict)) and parent[key] and rng.random() < 0.9:
            parent = parent[key]
            key = rng.choice(range(len(parent)) if isinstance(parent, list) else list(parent))
        parent[key] = rng.choice([None, 0, 1, -1, 7, "a", "=", "e", [], {}, [[]]])
        codes.add(check(problem_file(name), json.dumps(data)).exit_code)
    assert {2} <= codes <= {0, 1, 2}


def test_a_missing_certificate_is_bad_input(tmp_path):
    result = CliRunner().invoke(main, ["check", str(problem_file("witness")), str(tmp_path / "none.json")])
    assert result.exit_code == 2
    assert "none.json: cannot read this file" in result.stderr
