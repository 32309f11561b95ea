"""`transpile` on a list: on threads, on processes and on a Dask cluster."""

import io
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor

import pytest
from judges import backend, ladder, mixed
from qiskit import QuantumCircuit
from qiskit.circuit import Parameter
from qiskit.circuit.random import random_circuit
from qiskit.transpiler.exceptions import CircuitTooWideForTarget
from qpare.qiskit import transpile


def corpus():
    circuits = [random_circuit(4, 5, measure=True, seed=seed) for seed in range(6)]
    circuits[0].rzz(Parameter("a"), 0, 3)
    for number, circuit in enumerate(circuits):
        circuit.metadata = {"number": number}
    return circuits


def assert_same(results, circuits):
    for result, circuit in zip(results, circuits, strict=True):
        serial = transpile(circuit, backend())
        assert list(result.data) == list(serial.data)
        assert (result, result.name, result.metadata) == (serial, circuit.name, circuit.metadata)
        assert result.layout.final_index_layout() == serial.layout.final_index_layout()


def test_a_list_gives_what_each_circuit_gives_alone():
    circuits = corpus()
    assert_same(transpile(circuits, backend()), circuits)


@pytest.mark.parametrize("workers", [1, 3])
def test_circuits_run_side_by_side_up_to_num_processes(workers):
    meeting, threads = threading.Barrier(workers, timeout=120), set()

    def meet(**step):
        threads.add(threading.get_ident())
        meeting.wait()

    transpile([mixed()] * 3, level=0, callback=meet, num_processes=workers)
    assert len(threads) == workers


def test_a_bad_circuit_names_itself():
    circuits = [mixed(), QuantumCircuit(9, name="wide"), mixed()]
    with pytest.raises(CircuitTooWideForTarget, match=r"circuit 1 \(wide\): .*9 qubits"):
        transpile(circuits, backend(), level=0)


@pytest.mark.parametrize("terminal", [False, True])
def test_progress_is_shown_on_a_terminal_only(terminal, monkeypatch):
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", screen)
    transpile([mixed()] * 3, level=0)
    assert ("2/3 circuits" in screen.getvalue(), bool(screen.getvalue())) == (terminal, terminal)


def test_errors_and_warnings_come_back_from_another_process():
    kept = ladder()
    kept.name = "kept"
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        with pytest.warns(UserWarning, match=r"circuit 1 \(kept\): qpare left"):
            transpile([QuantumCircuit(1), kept], backend(), keep=["ccx"], level=1, executor=pool)
        with pytest.raises(CircuitTooWideForTarget, match="circuit 0"):
            transpile([QuantumCircuit(9)], backend(), executor=pool)


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_a_dask_cluster_gives_the_same_though_a_worker_dies(tmp_path):
    distributed = pytest.importorskip("distributed")
    died, caller = tmp_path / "died", os.getpid()

    def die_once(pass_, dag, **step):
        if dag.metadata["number"] == 2 and pass_.name() == "QpareTranspile" and not died.exists():
            assert os.getpid() != caller
            died.touch()
            os.kill(os.getpid(), signal.SIGKILL)

    circuits = corpus()
    loopback = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    scheduler = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, scheduler_kwargs=scheduler, **loopback
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        results = transpile(circuits, backend(), executor=client.get_executor(), callback=die_once)
    assert died.exists()
    assert_same(results, circuits)


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_ctrl_c_ends_the_calls_of_a_list(tmp_path):
    os.mkfifo(pipe := tmp_path / "map")
    code = """
import signal, sys, qiskit, qpare.qiskit
signal.signal(signal.SIGINT, signal.default_int_handler)
try: qpare.qiskit.transpile([qiskit.QuantumCircuit(2)], coupling=sys.argv[1])
except KeyboardInterrupt: pass
"""
    # Opening returns once the call is reading its map, which it cannot finish.
    with subprocess.Popen([sys.executable, "-c", code, pipe]) as child, pipe.open("w"):
        child.send_signal(signal.SIGINT)
        assert child.wait(timeout=120) == 0
