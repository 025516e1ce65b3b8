import json
import math
import os
import subprocess
import sys
from pathlib import Path

import cvxpy
import pytest
from PEPit.examples.unconstrained_convex_minimization import proximal_point, robust_momentum

from lyapcert import verify
from lyapcert.__main__ import main

EXITS = {"proved": 0, "refuted": 1, "undecided": 3}


@pytest.fixture(autouse=True)
def _own_arguments(monkeypatch):
    monkeypatch.setattr(sys, "argv", list(sys.argv))
    monkeypatch.setattr(sys, "path", [*sys.path, str(Path(__file__).parent)])


def test_an_example_of_pepits_runs_unchanged():
    command = [sys.executable, "-m", "lyapcert", "--json", proximal_point.__file__]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    (report,) = json.loads(done.stdout)
    assert "PEPit guarantee" in done.stderr
    assert report["upper"]["exact"] == "1/48"
    assert abs(report["gap"]) < 1e-4
    assert done.returncode == EXITS[report["status"]]
    assert Path("proximal_point.lyapcert/proximal_point-1.cert.json").is_file()


def test_a_bound_that_needs_the_scripts_square_roots_is_found(capsys):
    before = math.sqrt
    main(["--json", robust_momentum.__file__])
    (report,) = json.loads(capsys.readouterr().out)
    rho = 0.98 - 0.8 / math.sqrt(10)
    assert float(report["upper"]["decimal"]) == pytest.approx(rho**2, rel=1e-5)
    assert "sqrt(10)" in Path(report["files"][0]).read_text()
    assert math.sqrt is before


def test_each_solve_is_audited_and_the_script_gets_its_arguments(capsys):
    Path("two.py").write_text(
        "import sys\n"
        "from problems import gradient_descent\n"
        "for steps in sys.argv[2:]:\n"
        "    print('value', round(gradient_descent(int(steps)).solve(verbose=0), 2))\n"
    )
    assert main(["-o", "out", "two.py", "--steps", "1", "2"]) in EXITS.values()
    printed = capsys.readouterr().out
    assert [line for line in printed.splitlines() if "bound:" in line or line[:5] == "value"] == [
        "  proved bound: 0.5",
        "value 0.5",
        "  proved bound: 0.3",
        "value 0.3",
    ]
    assert sorted(path.name for path in Path("out").glob("*.lyap")) == ["two-1.lyap", "two-2.lyap"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (None, "script.py: no such file"),
        ("x = 1", "never called solve()"),
        ("x = (", "SyntaxError"),
        ("\n1 / 0", 'script.py", line 2'),
        ("raise SystemExit(1)", "exited with 1"),
    ],
)
def test_a_script_that_fails_exits_2(capsys, text, message):
    if text is not None:
        Path("script.py").write_text(text)
    assert main(["script.py"]) == 2
    printed = capsys.readouterr().err
    assert message in printed
    assert "runpy" not in printed


def test_a_problem_built_before_the_import_is_translated_with_a_warning():
    code = (
        "from problems import gradient_descent\n"
        "problem = gradient_descent()\n"
        "import lyapcert\n"
        "print(lyapcert.certify(problem))\n"
    )
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parent)
    assert b"import lyapcert first" in printed
    assert b"proved bound: 0.3\n" in printed


JOB = """
import sys
from problems import gradient_descent, solve

def job(steps):
    print("value", solve(gradient_descent(steps)))
"""


def bounds(reports):
    """Each report's bound, and the one that its file proves."""
    for report in reports:
        (certificate,) = (name for name in report["files"] if name.endswith(".cert.json"))
        kept = verify(certificate, problem=report["files"][0])
        yield report["upper"]["exact"], kept.upper.exact


def test_runs_that_share_a_folder_keep_their_own_files(monkeypatch):
    Path("jobs.py").write_text(JOB + "job(int(sys.argv[1]))")
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parent), prepend=os.pathsep)
    command = [sys.executable, "-m", "lyapcert", "--json", "jobs.py"]
    runs = [subprocess.Popen([*command, steps], stdout=subprocess.PIPE) for steps in "12"]
    reports = [json.loads(run.communicate()[0])[0] for run in runs]
    # A later run adds its own files, unless they are there already.
    for steps in "33":
        main(["--json", "jobs.py", steps])
    assert list(bounds(reports)) == [("1/2", "1/2"), ("3/10", "3/10")]
    assert len(list(Path("jobs.lyapcert").glob("*.lyap"))) == 3


@pytest.mark.parametrize(("method", "workers"), [("fork", 2), ("spawn", 1)])
def test_the_solves_of_workers_are_audited(capfd, method, workers):
    Path("pool.py").write_text(
        JOB + "if __name__ == '__main__':\n"
        "    import multiprocessing\n"
        "    job(1)\n"
        f"    with multiprocessing.get_context({method!r}).Pool({workers}) as pool:\n"
        "        pool.map(job, [2, 3], chunksize=1)\n"
    )
    status = main(["--json", "pool.py"])
    reports = json.loads(capfd.readouterr().out)
    assert sorted(bounds(reports)) == [("1/2", "1/2"), ("3/10", "3/10"), ("3/14", "3/14")]
    assert (status == 1) == any(report["status"] == "refuted" for report in reports)


def test_a_solver_that_gives_up_still_leaves_the_bound(capsys, monkeypatch):
    def give_up(*_, **__):
        raise cvxpy.SolverError("it gave up")

    monkeypatch.setattr(cvxpy.Problem, "solve", give_up)
    Path("failing.py").write_text(JOB + "job(2)")
    assert main(["failing.py"]) == 2
    printed = capsys.readouterr()
    assert "proved bound: 0.3\n" in printed.out
    assert "no value to audit: SolverError: it gave up" in printed.out
    assert "Traceback" in printed.err
