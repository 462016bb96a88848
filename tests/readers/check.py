"""Has programs that we did not write read back every export of every scene with solids.

Usage: check.py MAQUETTE [SCENE...]
"""

import json
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import drawings
import meshes
import step

HERE = Path(__file__).resolve().parent
# A file's name is the one text of a user's that is not checked before it is exported.
AWKWARD = "Jo's <b>&ü"


class Scene:
    def __init__(self, program, file, folder):
        self.program, self.folder = program, Path(folder)
        self.file = shutil.copy(file, self.folder / f"{AWKWARD}.ron")
        self.title = AWKWARD
        unit = next((name for name in ("m", "in") if f'unit: "{name}",\n' in file.read_text()), "mm")
        self.scale = {"mm": 1, "m": 1000, "in": 25.4}[unit]
        solids = json.loads(self.run("solve", "--json").stdout)["solids"]
        self.volumes = {name: solid["volume"] * self.scale**3 for name, solid in solids.items() if solid["volume"] > 0}
        expectations = file.with_suffix(".json")
        self.expected = json.loads(expectations.read_text()) if expectations.exists() else {}

    def run(self, verb, *words):
        return subprocess.run([self.program, verb, self.file, *words], check=True, capture_output=True)

    def export(self, extension, *words):
        out = self.folder / f"out.{extension}"
        self.run("export", *words, "-o", out)
        return str(out)


def check(program, file):
    with tempfile.TemporaryDirectory() as folder:
        scene = Scene(program, file, folder)
        if scene.volumes:
            solids = step.check(scene)
            meshes.check(scene, step.bounds(solids.values()))
            drawings.check(scene, solids)
        return len(scene.volumes)


def main(program, *files):
    files = [Path(file) for file in files] or sorted([*HERE.glob("../../scenes/**/*.ron"), *HERE.glob("*.ron")])
    with ProcessPoolExecutor() as pool:
        jobs = [(file, pool.submit(check, program, file)) for file in files]
        for file, job in jobs:
            error = job.exception()
            print(file.name, f"FAILED: {error!r} {getattr(error, 'stderr', '')}" if error else f"{job.result()} solids", flush=True)
    return any(job.exception() for _, job in jobs)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
