"""The warm engine, under threads, forks, interrupts and death."""

import contextlib
import multiprocessing
import os
import select
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import pytest

from lyapcert import InputError, LyapcertError, prove, session, sweep

# Answers each request as its first argument says, with its own number as the output.
FAKE = """\
import json, os, sys
print(json.dumps({"ready": True, "protocol": 1}), flush=True)
for line in sys.stdin:
    request = json.loads(line)
    word = request["args"][0]
    if word == "die":
        sys.exit("a crash")
    output = str(os.getpid()) if word != "prove" else json.dumps({"problem_sha256": "0"})
    reply = {"exit": 0, "stdout": output, "stderr": "", "retire": word == "retire"}
    print(json.dumps({"id": request["id"], **reply}), flush=True)
"""


@pytest.fixture
def fake(monkeypatch):
    path = Path("fake").absolute()
    path.write_text(f"#!{sys.executable}\n{FAKE}")
    path.chmod(0o755)
    monkeypatch.setenv("LYAPCERT", str(path))


def running():
    return session._shared.connection().process


def rate(text, big):
    return prove(text, L=big).upper.as_fraction()


def answerer(word="who"):
    return int(session.call([word]).stdout)


def test_threads_share_one_engine_that_survives_bad_input(descent):
    process = running()
    with pytest.raises(InputError):
        prove("rate of x\n")
    with ThreadPoolExecutor(4) as pool:
        rates = list(pool.map(rate, [descent] * 12, range(2, 14)))
    assert rates == [Fraction(big - 1, big + 1) for big in range(2, 14)]
    assert running() is process


def test_an_interrupt_cancels_the_call_and_keeps_the_engine(descent):
    process = running()

    def interrupt_once_begun():
        while not list(Path("kept").glob("*.json")):
            time.sleep(0.02)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt_once_begun, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        sweep(descent, L="2:100:100000", certificates="kept")
    signal.signal(signal.SIGINT, before)
    assert rate(descent, 3) == Fraction(1, 2)
    assert running() is process


def test_the_engine_ends_with_a_killed_parent_though_its_fork_lives_on(monkeypatch, descent):
    # The engine alone holds this pipe, which so ends with it.
    os.mkfifo("alive")
    launcher = Path("launcher").absolute()
    launcher.write_text(f'#!/bin/sh\nexec "$REAL" "$@" 7>"{Path("alive").absolute()}"\n')
    launcher.chmod(0o755)
    alive = os.open("alive", os.O_RDONLY | os.O_NONBLOCK)
    code = (
        "import os, sys, lyapcert\n"
        "lyapcert.prove(sys.argv[1])\n"
        "if os.fork():\n"
        "    os.kill(os.getpid(), 9)\n"
        "sys.stdin.read()\n"
    )
    variables = {**os.environ, "REAL": os.environ["LYAPCERT"], "LYAPCERT": str(launcher)}
    words = [sys.executable, "-c", code, descent]
    with subprocess.Popen(words, env=variables, stdin=subprocess.PIPE) as parent:
        assert parent.wait() == -9
        assert select.select([alive], [], [], 60)[0]
        assert os.read(alive, 1) == b""
    os.close(alive)


@pytest.mark.usefixtures("fake")
def test_a_dead_engine_is_replaced():
    first = answerer()
    os.kill(first, signal.SIGKILL)
    assert answerer() != first
    with pytest.raises(LyapcertError, match="status 1: a crash"):
        answerer("die")
    assert answerer() == answerer()


@pytest.mark.usefixtures("fake")
def test_an_engine_that_asks_to_retire_is_replaced_while_threads_call():
    process = running()
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(answerer, ["who", "retire", "who", "who"] * 3))
    assert process.pid in answers
    assert process.wait(60) == 0
    assert answerer() != process.pid


@pytest.mark.usefixtures("fake")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_fork_gets_its_own_engine_while_a_thread_is_calling():
    ours, done = answerer(), threading.Event()

    def keep_calling():
        with contextlib.suppress(LyapcertError):
            while not done.is_set():
                answerer()

    thread = threading.Thread(target=keep_calling)
    thread.start()
    with multiprocessing.get_context("fork").Pool(2, maxtasksperchild=1) as pool:
        theirs = pool.map(answerer, ["who"] * 4, chunksize=1)
    done.set()
    thread.join()
    assert len({ours, *theirs}) == 5
    assert answerer() == ours


@pytest.mark.usefixtures("fake")
def test_an_answer_about_another_text_is_no_verdict(descent):
    with pytest.raises(LyapcertError, match="another problem"):
        prove(descent)
