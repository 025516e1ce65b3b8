"""Runs what the manual shows, page by page, in a scratch folder.

Each line of an `sh` block must run without a usage error. The lines of a `text` block right after
it must be in the output, apart from those with `...`. Each `lyap` block must be proved.
"""

import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"^```(sh|lyap)\n(.*?)^```\n(?:\s*```text\n(.*?)^```\n)?", re.M | re.S)
LINK = re.compile(r"\]\((?!https?:)([^)#]+)")
VERDICTS = {0, 1, 3}


def run(command: str, folder: Path, codes: set[int]) -> tuple[str, list[str]]:
    """A command's output, and what went wrong with it."""
    done = subprocess.run(["bash", "-c", command], cwd=folder, capture_output=True, text=True)
    crashed = "internal error" in done.stderr or "Traceback" in done.stderr
    if done.returncode in codes and not crashed:
        return done.stdout + done.stderr, []
    return "", [f"`{command}` exits with {done.returncode}: {done.stderr.strip()[:300]}"]


def check_block(kind: str, body: str, shown: str, folder: Path) -> list[str]:
    if kind == "lyap":
        (folder / "shown.lyap").write_text(body, encoding="utf-8")
        return run("./lyapcert prove shown.lyap", folder, {0})[1]
    output, faults = "", []
    for command in body.replace("\\\n", " ").splitlines():
        # Only an audit is shown giving another verdict than `proved`.
        printed, wrong = run(command, folder, VERDICTS if " audit " in command else {0})
        output += printed
        faults += wrong
    missing = [line for line in shown.splitlines() if "..." not in line and line not in output]
    return faults + [f"the output lacks `{line}`" for line in missing]


def check_page(page: Path) -> list[str]:
    text = page.read_text(encoding="utf-8")
    prose = re.sub(r"```.*?```|`[^`]*`", "", text, flags=re.S)
    faults = [
        f"no file {link}" for link in LINK.findall(prose) if not (page.parent / link).exists()
    ]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name in ("lyapcert", "examples"):
            (folder / name).symlink_to(ROOT / name)
        for kind, body, shown in BLOCK.findall(text):
            faults += check_block(kind, body, shown, folder)
    return [f"{page.relative_to(ROOT)}: {fault}" for fault in faults]


def main() -> None:
    pages = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    subprocess.run([ROOT / "lyapcert", "--version"], check=True)
    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(check_page, pages))
    for faults in results:
        print(*faults, sep="\n", end="\n" if faults else "")
    failed = sum(map(bool, results))
    print(f"docs: {len(pages) - failed} passed, {failed} failed")
    sys.exit(failed > 0)


if __name__ == "__main__":
    main()
