"""Reads the catalogs that ship with the package, as their manifests describe them."""

import os

from selector.core.declaring.kind import Kinds
from selector.core.runtime import resources
from selector.sheets import options
from selector.store.catalog import Catalog
from selector.validation import pipeline
from selector.validation.audit import audit_of


def read(name: str, kinds: Kinds) -> Catalog:
    manifest = resources.data(f"{name}/manifest")
    folder = os.path.join(resources.DATA, name)
    if catalog := audit_of(kinds[manifest["options"]["kind"]]).read_bundled(manifest, folder, kinds):
        return catalog
    sources = [(file, os.path.join(folder, file)) for file in manifest["files"]]
    job = pipeline.Job(manifest["title"], options.settle(manifest["options"], kinds), kinds)
    return pipeline.run_all(sources, job)[0]
