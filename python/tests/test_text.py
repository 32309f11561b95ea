"""The calls on text, and the JVM behind them."""

import errno
import inspect
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import pytest
import qpare
from qpare import _archive, _java, _server

HEAD = 'OPENQASM 2.0; include "qelib1.inc"; qreg q[3];'
TOFFOLIS = HEAD + "ccx q[0],q[1],q[2]; cx q[0],q[2]; ccx q[0],q[1],q[2]; cx q[1],q[0];"
ADDER = Path(__file__).parents[2] / "testdata/circuits/adder_4.qasm"


def test_text_is_optimised_and_bad_text_is_refused_with_its_position():
    with pytest.raises(qpare.QpareError, match=r"1:\d+: error: unknown gate") as error:
        qpare.optimize(HEAD + "nope q;")
    assert error.value.exit_code == 1
    assert qpare.optimize(HEAD + "t q[0]; t q[0];", level=1).endswith("s q[0];\n")


def test_empty_text_draws_a_warning():
    with pytest.warns(UserWarning, match="holds no circuit"):
        qpare.optimize("")


def test_keywords_are_the_flags():
    flags = ["--passes=fold", "--zero", "q[0]", "--basis", "cz,u3", "--emit", "qasm3"]
    text = qpare.optimize(TOFFOLIS, passes="fold", zero=["q[0]"], basis=["cz", "u3"], emit="qasm3")
    assert text == qpare.optimize(TOFFOLIS, flags=flags)
    assert text.count("cz ") == 1
    with pytest.raises(TypeError, match="unknown setting 'tme'"):
        qpare.optimize(TOFFOLIS, tme=1)
    with pytest.raises(qpare.QpareError, match="--time must be"):
        qpare.optimize(TOFFOLIS, time=0)


def test_a_result_has_counts_verdict_and_layout():
    result = qpare.run(TOFFOLIS, coupling=[(0, 1), (1, 2), (2, 3)], route=True, verify=True)
    assert result.before["cx"] == 14
    assert result.after["cx"] == result.text.count("cx ") == 2
    assert result.verdict.answer == "equal"
    assert f"// i {' '.join(map(str, result.layout.initial))}\n" in result.text
    assert qpare.run(TOFFOLIS, level=0).verdict is None


def test_a_calibration_may_be_a_mapping():
    calibration = {"pairs": [{"qubits": [0, 1], "error": 0.25}]}
    result = qpare.run(HEAD + "cx q[0],q[1];", objective="error", calibration=calibration)
    assert result.failure["after"] == pytest.approx(0.25, abs=0.01)


def test_a_certificate_is_saved_in_the_present_folder_and_checked(tmp_path, monkeypatch):
    qpare.optimize(HEAD, level=0)
    monkeypatch.chdir(tmp_path)
    text = qpare.optimize(TOFFOLIS, certificate="proof")
    assert qpare.verify(TOFFOLIS, text, certificate=tmp_path / "proof")
    verdict = qpare.verify(TOFFOLIS, text + "t q[0];")
    assert (bool(verdict), verdict.answer) == (False, "different")
    with pytest.raises(qpare.QpareError, match="unknown gate"):
        qpare.verify(TOFFOLIS, HEAD + "nope q;")


@pytest.mark.skipif(os.name != "posix", reason="needs a named pipe")
def test_a_call_does_not_wait_for_another(tmp_path):
    os.mkfifo(pipe := tmp_path / "map")
    with ThreadPoolExecutor() as pool:
        blocked = pool.submit(qpare.optimize, HEAD + "cx q[0],q[1];", coupling=pipe)
        # Opening returns once that call is reading its map, which it cannot finish.
        with pipe.open("w") as coupling:
            texts = [HEAD + f"rz({number}) q[0];" for number in range(1, 4)]
            others = list(pool.map(qpare.optimize, texts, timeout=120))
            coupling.write("0 1\n")
        assert "cx q[0],q[1];" in blocked.result()
    assert [f"rz({n + 1}" in text for n, text in enumerate(others)] == [True] * 3


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
@pytest.mark.parametrize("send", [os.kill, getattr(os, "killpg", None)])
def test_ctrl_c_stops_the_calls_of_all_threads_and_the_next_call_works(send, tmp_path):
    code = f"""
import qpare, signal, sys, concurrent.futures
signal.signal(signal.SIGINT, signal.default_int_handler)
def search(pipe): qpare.optimize({ADDER.read_text()!r}, level=3, time=3600, coupling=pipe)
other = concurrent.futures.ThreadPoolExecutor().submit(search, sys.argv[1])
try: search(sys.argv[2])
except KeyboardInterrupt: print(repr(other.exception()), qpare.optimize({HEAD!r}, level=0))
"""
    pipes = [tmp_path / "first", tmp_path / "second"]
    for pipe in pipes:
        os.mkfifo(pipe)
    line = [sys.executable, "-c", code, *pipes]
    with subprocess.Popen(line, stdout=subprocess.PIPE, start_new_session=True) as child:
        try:
            for pipe in pipes:
                pipe.write_text("".join(f"{a} {b}\n" for a in range(12) for b in range(a)))
            send(child.pid, signal.SIGINT)
            assert child.communicate(timeout=120)[0].startswith(b"KeyboardInterrupt() OPENQASM")
        finally:
            child.kill()


def test_a_missing_or_old_java_names_the_extra(tmp_path, monkeypatch):
    monkeypatch.setattr(_java, "find_spec", lambda name: None)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(qpare.QpareError, match=r"needs Java 17.*qpare\[java\]"):
        _java.find_java()
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/java").touch(0o755)
    assert _java.find_java() == str(tmp_path / "bin/java")
    (tmp_path / "release").write_text('JAVA_VERSION="1.8.0_402"')
    with pytest.raises(qpare.QpareError, match="needs Java 17"):
        _java.find_java()


@pytest.mark.parametrize("variable", _java.OPTION_VARIABLES)
@pytest.mark.parametrize("option", ["-XX:+UseG1GC", "-Xss1m @options", "-XX:VMOptionsFile=options"])
def test_the_users_collector_replaces_ours(variable, option, monkeypatch):
    for name in _java.OPTION_VARIABLES:
        monkeypatch.setenv(name, "-Dmail=me@home")
    assert "-XX:+UseSerialGC" in _java.command([])
    monkeypatch.setenv(variable, option)
    assert "-XX:+UseSerialGC" not in _java.command([])


def in_new_process(code, **variables):
    line = [sys.executable, "-c", f"import qpare\n{code}"]
    return subprocess.run(line, env=os.environ | variables, capture_output=True, check=True)


def test_what_the_jvm_prints_during_a_long_reply_goes_to_stderr():
    code = f"print(qpare.optimize({HEAD!r} + 'cx q[0],q[1];' * 50_000, level=0).count('cx '))"
    ended = in_new_process(code, _JAVA_OPTIONS="-XX:+PrintCompilation -Xlog:gc*")
    assert ended.stdout.strip() == b"50000"
    assert b"java.lang.String" in ended.stderr


@pytest.mark.parametrize(
    "variables",
    [{"LC_ALL": "xx_XX.UTF-8"}, {"LC_ALL": "", "LC_CTYPE": "C.UTF-8", "LC_TIME": "xx_XX"}],
    ids=str,
)
def test_files_open_under_a_locale_that_is_not_installed(variables, tmp_path):
    (folder := tmp_path / "caf\u00e9").mkdir()
    in_new_process(f"qpare.run({HEAD!r}, level=0)", TMPDIR=str(folder), **variables)


def test_the_archive_is_made_once_and_then_holds_the_classes(tmp_path, monkeypatch):
    assert _archive.order() is None
    monkeypatch.setenv("QPARE_CACHE", str(tmp_path))
    maker = _archive.order()
    assert _archive.order() is None
    assert maker.wait() == 0
    assert list(tmp_path.iterdir()) == [_archive.path()]
    ended = in_new_process(f"qpare.optimize({TOFFOLIS!r})", QPARE_JAVA_OPTS="-Xlog:class+load")
    assert b"dev.qpare.ir.Gate source: shared" in ended.stderr


def test_a_process_that_used_java_orders_the_archive_as_it_ends():
    code = "qpare._archive.order = lambda: print('ordered')\n"
    assert not in_new_process(code).stdout
    assert in_new_process(code + f"qpare.optimize({HEAD!r})").stdout.strip() == b"ordered"


def test_on_windows_a_backslash_in_an_option_is_part_of_a_path(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    words = _java.split_options(r'-Dhome=C:\Users\me "-Dtmp=C:\My files\#1"')
    assert words == [r"-Dhome=C:\Users\me", r"-Dtmp=C:\My files\#1"]


def test_a_pipe_that_closes_as_on_windows_is_the_end_of_java():
    server = _server.Server()
    pipe = server.process.stdin

    def closed(data):
        pipe.close()
        raise OSError(errno.EINVAL, "Invalid argument")

    server.process.stdin = SimpleNamespace(write=closed)
    assert server.exchange(["passes"], "") is None


def test_java_that_ends_by_ctrl_c_as_on_windows_interrupts_the_call(monkeypatch):
    process = SimpleNamespace(wait=lambda: 0xC000013A)
    ended = SimpleNamespace(exchange=lambda *request: None, process=process, stopped_by=None)
    monkeypatch.setattr(_server.KEEPER, "running", lambda: ended)
    with ThreadPoolExecutor() as pool:
        assert isinstance(pool.submit(qpare.optimize, HEAD).exception(), KeyboardInterrupt)


@pytest.mark.parametrize(
    "words",
    [
        "serve",
        "optimize short -o long",
        "optimize long",
        "optimize short short",
        "optimize short --route",
        "optimize long -O1",
        "optimize long -O1 --verify",
        "optimize long --time 0.5",
    ],
)
def test_java_gets_the_options_that_the_launcher_gives(words, tmp_path, monkeypatch):
    launcher = tmp_path / "qpare"
    launcher.write_bytes((Path(__file__).parents[2] / "qpare").read_bytes())
    (tmp_path / "python").symlink_to(Path(__file__).parents[1])
    for name in ("pom.xml", "ir/pom.xml", "ir/src/main", "bin/java"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text('#!/bin/sh\necho "$@"')
    (tmp_path / "bin/java").chmod(0o755)
    (tmp_path / "target/launcher").mkdir(parents=True)
    for name in ("qpare.jar", "built"):
        (tmp_path / "target/launcher" / name).touch()
    (tmp_path / "short").write_bytes(bytes(_java.SHORT_INPUT))
    (tmp_path / "long").write_bytes(bytes(_java.SHORT_INPUT + 1))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    given = subprocess.check_output(["sh", launcher, *words.split()], text=True).split()
    ours = _java.command(words.split())
    assert ours[1 : ours.index("-jar")] == given[: given.index("-jar")]


def test_the_names_of_the_last_release_remain():
    from importlib.metadata import distribution

    from qpare.pytket import qpare_pass
    from qpare.qiskit import QparePass

    assert issubclass(qpare.QpareError, Exception)
    inspect.signature(qpare.optimize).bind(text="", level=1, flags=[])
    QparePass(level=1, coupling_map=None, flags=[])
    qpare_pass(level=1, flags=[])
    offered = {each.group for each in distribution("qpare").entry_points if each.name == "qpare"}
    assert {"qiskit.transpiler.init", "qiskit.transpiler.optimization"} <= offered
    assert "console_scripts" in offered
