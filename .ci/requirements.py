"""Prints the requirements of these extras; with --oldest, all of them at their lower bounds."""

import sys
import tomllib
from pathlib import Path

settings = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
extras = settings["project"]["optional-dependencies"]
wanted = [each for name in sys.argv[1:] if name != "--oldest" for each in extras[name]]
if "--oldest" in sys.argv:
    wanted += settings["build-system"]["requires"] + settings["project"]["dependencies"]
    wanted = [each.replace(">=", "==") for each in wanted]
print(*dict.fromkeys(wanted), sep="\n")
