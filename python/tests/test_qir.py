"""QIR through the package, judged by pyqir and qir-runner."""

import re
import sys
from pathlib import Path

import pytest
import qpare

ROOT = Path(__file__).parents[2]
sys.path.append(str(ROOT / "tools"))
pytest.importorskip("pyqir")
pytest.importorskip("qirrunner")

from qir_interop import bitcode, same_odds, shots  # noqa: E402
from qir_programs import RandomModule  # noqa: E402


def sample(name):
    return (ROOT / "testdata/qir" / f"{name}.ll").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["adder_base", "feedback_adaptive_ri", "repeat_adaptive"])
@pytest.mark.parametrize("flags", [[], ["--route", "--coupling=line:6", "--measured"]])
def test_a_module_keeps_its_odds(name, flags):
    result = qpare.optimize(sample(name), level=1, flags=flags, verify=True)
    assert same_odds(shots(sample(name), 300), shots(result, 300, seed=2))


def test_other_odds_are_noticed():
    text = sample("adder_base")
    other = text.replace("call void @__quantum__qis__h__", "call void @__quantum__qis__x__")
    assert not same_odds(shots(text, 300), shots(other, 300))


def test_any_control_flow_gives_the_same_records():
    for seed in range(40):
        text = RandomModule(seed).text()
        assert shots(qpare.optimize(text, level=1), 1) == shots(text, 1), seed


def test_calls_for_the_runtime_come_back_valid():
    result = qpare.optimize(sample("tangle"))
    assert bitcode(result)
    assert "call i32 @draw(i1 zeroext %" in result


def test_openqasm_is_recorded_under_its_names():
    program = """OPENQASM 3; include "stdgates.inc"; qubit[2] q; bit[2] c; output int[32] n;
        n = -3; x q[0]; c[0] = measure q[0]; c[1] = !c[0];
        while (c[0]) { n *= 5; x q[0]; c[0] = measure q[0]; }"""
    ((*records, _),) = shots(qpare.optimize(program, flags=["--emit=qir"]), 1)
    assert [" ".join(record.split()[1:]) for record in records] == [
        "TUPLE 2 results",
        "ARRAY 2 c",
        "BOOL false c[0]",
        "BOOL false c[1]",
        "INT -15 n",
    ]


def test_bitcode_gives_bitcode():
    code = bitcode(sample("repeat_adaptive"))
    result = qpare.optimize(code)
    assert result.startswith(b"BC")
    assert qpare.verify(code, result)
    assert (qpare.run(code).before["cx"], qpare.run(result).before["cx"]) == (2, 0)
    for bad in (b"OPENQASM 2.0;", code[:40]):
        with pytest.raises(qpare.QpareError, match="bitcode"):
            qpare.optimize(bad)


def test_the_manuals_example_runs(monkeypatch):
    monkeypatch.chdir(ROOT)
    page = (ROOT / "docs/guides/qir.md").read_text(encoding="utf-8")
    (example,) = re.findall(r"(?s)```python\n(.*?)```", page)
    names = {}
    exec(example, names)
    assert names["smaller"].startswith(b"BC")
