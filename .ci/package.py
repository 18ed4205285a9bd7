#!/usr/bin/env python3
"""Builds the wheel and the archive for one system, and grades with each outside the checkout.

Run: python3 .ci/package.py TARGET OUT [PROFILE]
TARGET is Rust's name for this machine, such as x86_64-unknown-linux-gnu. It needs maturin.
"""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
import venv
import zipfile
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
PROGRAM = "grader.exe" if os.name == "nt" else "grader"
SCRIPTS = "Scripts" if os.name == "nt" else "bin"


def build_wheel(target: str, out: Path, profile: str) -> Path:
    command = [sys.executable, "-m", "maturin", "build", "--target", target, "--profile", profile, "--out", str(out)]
    environment = dict(os.environ)
    # Apple's systems allow no static program. Elsewhere one needs no library, however old the system is.
    if "apple" not in target:
        environment["RUSTFLAGS"] = "-C target-feature=+crt-static"
    if "linux" in target:
        command += ["--compatibility", "manylinux2014", "--auditwheel", "skip"]
    subprocess.run(command, cwd=PROJECT, env=environment, check=True)
    return max(out.glob("*.whl"), key=lambda wheel: wheel.stat().st_mtime)


def build_archive(wheel: Path, target: str, out: Path, scratch: Path) -> Path:
    """It holds the very program that the wheel does."""
    folder = scratch / "archive"
    folder.mkdir()
    with zipfile.ZipFile(wheel) as packed:
        name = next(name for name in packed.namelist() if name.endswith(f"/scripts/{PROGRAM}"))
        (folder / PROGRAM).write_bytes(packed.read(name))
    (folder / PROGRAM).chmod(0o755)
    kind = "zip" if os.name == "nt" else "gztar"
    return Path(shutil.make_archive(str(out / f"grader-{target}"), kind, folder, PROGRAM))


def check_grades(grader: list[str | Path], course: Path) -> None:
    subprocess.run([*grader, "init", course], cwd=course.parent, check=True, capture_output=True)
    graded = subprocess.run([*grader, "grade"], cwd=course, check=True, capture_output=True, encoding="utf-8")
    if "sample1: 12" not in graded.stdout:
        sys.exit(f"{course.name} graded the starter course wrongly:\n{graded.stdout}")
    print(f"{course.name}: grades the starter course")


def check_wheel(wheel: Path, scratch: Path) -> None:
    venv.create(scratch / "python", with_pip=True)
    scripts = scratch / "python" / SCRIPTS
    install: list[str | Path] = [scripts / "python", "-m", "pip", "install", "--quiet"]
    subprocess.run([*install, "--no-index", wheel], check=True)
    check_grades([scripts / PROGRAM], scratch / "pip")

    subprocess.run([*install, "pipx", "uv"], check=True)
    os.environ.update(
        PIPX_HOME=str(scratch / "pipx-home"),
        PIPX_BIN_DIR=str(scratch / "pipx-bin"),
        PIPX_MAN_DIR=str(scratch / "pipx-man"),
        UV_CACHE_DIR=str(scratch / "uv-cache"),
    )
    subprocess.run([scripts / "pipx", "install", "--quiet", wheel], check=True)
    check_grades([scratch / "pipx-bin" / PROGRAM], scratch / "pipx")
    uvx: list[str | Path] = [scripts / "uvx", "--offline", "--python", sys.executable]
    check_grades([*uvx, "--from", wheel, "grader"], scratch / "uvx")


def main() -> None:
    target, out = sys.argv[1], Path(sys.argv[2]).resolve()
    wheel = build_wheel(target, out, sys.argv[3] if len(sys.argv) > 3 else "release")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        archive = build_archive(wheel, target, out, scratch)
        check_wheel(wheel, scratch)
        shutil.unpack_archive(archive, scratch / "unpacked")
        check_grades([scratch / "unpacked" / PROGRAM], scratch / "the-archive")
    sums = (f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n" for path in (wheel, archive))
    (out / f"grader-{target}.sha256").write_text("".join(sums))


if __name__ == "__main__":
    main()
