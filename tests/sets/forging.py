"""Editing a set and working out its hashes again, so that only its content can give it away."""

import json

import albpdata
from albpdata import Manifest
from albpdata.sets.storage.bounds import bounds_csv, bounds_of
from albpdata.sets.storage.card import render_card
from albpdata.sets.storage.citing import render_croissant
from albpdata.sets.storage.manifest import sha256

from .conftest import contents


def assert_rejected(folder, message, **keywords):
    verdict = albpdata.verify(folder, **keywords)
    assert not verdict.valid
    assert any(message in violation for violation in verdict.violations), verdict.violations


def reseal(folder, change=lambda data: None):
    """Apply `change` to the manifest's data, and mend every hash and the digest."""
    data = json.loads((folder / "manifest.json").read_bytes())
    change(data)
    data["recipe"] = sha256((folder / "recipe.toml").read_bytes())
    if "croissant.json" in data["files"]:
        _mend_metadata(folder)
    data["files"] = {name: sha256((folder / name).read_bytes()) for name in data["files"]}
    for entry in data["instances"]:
        files = contents(folder / "instances" / entry["name"])
        entry["files"] = {name: sha256(content) for name, content in files.items()}
    manifest = Manifest.model_validate(data).sealed()
    (folder / "manifest.json").write_bytes(manifest.to_bytes())
    return manifest


def _mend_metadata(folder):
    path = folder / "croissant.json"
    metadata = json.loads(path.read_bytes())
    files = [each for each in metadata["distribution"] if (folder / each["name"]).exists()]
    for each in files:
        each["sha256"] = sha256((folder / each["name"]).read_bytes())
    path.write_text(json.dumps(metadata | {"distribution": files}))


def forge(folder, change=lambda data: None):
    """Like `reseal`, with a card, a table and metadata that agree with the changed manifest."""
    manifest, recipe = reseal(folder, change), albpdata.read_recipe(folder)
    card = render_card(recipe, manifest.revision, manifest.instances, manifest.published)
    (folder / "README.md").write_bytes(card)
    (folder / "bounds.csv").write_bytes(bounds_csv(bounds_of(manifest.instances, recipe)))
    if "croissant.json" in manifest.files:
        metadata = render_croissant(recipe, manifest.revision, manifest.hashes())
        (folder / "croissant.json").write_bytes(metadata)
    reseal(folder)


def edit(path, **fields):
    path.write_text(json.dumps(json.loads(path.read_bytes()) | fields))


def replace(path, old, new):
    data = path.read_bytes()
    assert old.encode() in data
    path.write_bytes(data.replace(old.encode(), new.encode(), 1))
